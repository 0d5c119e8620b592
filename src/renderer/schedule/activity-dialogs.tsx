import { useQueries } from '@tanstack/react-query';
import { createContext, use, useState, type ReactNode } from 'react';
import type { EventView, RecordSummary } from '../../engine/index.ts';
import { readOptions, useWrite, useRead } from '../client/hooks.ts';
import { useOpenForm } from '../drafts/open-form.ts';
import { formatDate } from '../format/time.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { startOn } from './activity-form.ts';
import { Moves } from './moves.tsx';
import { activityEdit, newActivity } from './openings.ts';
import { QuickKey } from './quick-key.tsx';

type Request =
  | { readonly action: 'schedule'; readonly record?: RecordSummary }
  | { readonly action: 'edit' | 'cancel'; readonly event: EventView };

const CancelContext = createContext<(event: EventView) => void>(() => undefined);

export function useActivityDialog(): (request: Request) => void {
  const open = useOpenForm();
  const askToCancel = use(CancelContext);
  return (request) => {
    switch (request.action) {
      case 'schedule':
        return open(newActivity(request.record && startOn(request.record)));
      case 'edit':
        return open(activityEdit(request.event));
      case 'cancel':
        return askToCancel(request.event);
    }
  };
}

/** Holds the question above the screens, so that a sync that moves a row cannot close it. */
export function ActivityDialogs({ children }: { readonly children: ReactNode }): ReactNode {
  const [cancelling, setCancelling] = useState<EventView | null>(null);
  // Read ahead, so that the form is there for the first key typed after Q.
  const connections = useRead('listConnections').data ?? [];
  useQueries({
    queries: connections.map(({ id }) => readOptions('getScheduling', { connectionId: id })),
  });
  return (
    <CancelContext value={setCancelling}>
      <QuickKey />
      <Moves>{children}</Moves>
      {cancelling && <CancelDialog event={cancelling} onClose={() => setCancelling(null)} />}
    </CancelContext>
  );
}

interface CancelDialogProps {
  readonly event: EventView;
  readonly onClose: () => void;
}

function CancelDialog({ event, onClose }: CancelDialogProps): ReactNode {
  const cancel = useWrite('cancelActivity', onClose);
  const { connectionId, collectionId, id, title, at, connectionName } = event;
  return (
    <ConfirmDialog
      title="Cancel this activity?"
      confirmLabel="Cancel activity"
      keepLabel="Keep it"
      progress={cancel}
      onConfirm={() => cancel.mutate({ connectionId, collectionId, id })}
      onClose={onClose}
    >
      <p>
        “{title}”{at && `, due ${formatDate(at)},`} will be removed from {connectionName} for
        everyone.
      </p>
    </ConfirmDialog>
  );
}
