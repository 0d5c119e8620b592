import { useQueries } from '@tanstack/react-query';
import { createContext, use, useState, type ReactNode } from 'react';
import type { EventView, RecordSummary } from '../../engine/index.ts';
import { readOptions, useWrite, useRead } from '../client/hooks.ts';
import { formatDate } from '../format/time.ts';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { startOn, type Start } from './draft.ts';
import { Moves } from './moves.tsx';
import { QuickDialog } from './quick-dialog.tsx';
import { ScheduleDialog } from './schedule-dialog.tsx';

type Request =
  | { readonly action: 'quick' }
  | { readonly action: 'schedule'; readonly record?: RecordSummary }
  | { readonly action: 'follow-up'; readonly start: Start }
  | { readonly action: 'edit' | 'cancel'; readonly event: EventView };

const OpenContext = createContext<(request: Request) => void>(() => undefined);

export function useActivityDialog(): (request: Request) => void {
  return use(OpenContext);
}

/** Holds the dialogs above the screens, so that a sync that moves a row cannot close its form. */
export function ActivityDialogs({ children }: { readonly children: ReactNode }): ReactNode {
  const [request, setRequest] = useState<Request | null>(null);
  const close = (): void => setRequest(null);
  // Read ahead, so that the form is there for the first key typed after Q.
  const connections = useRead('listConnections').data ?? [];
  useQueries({
    queries: connections.map(({ id }) => readOptions('getScheduling', { connectionId: id })),
  });
  useShortcut('q', () => setRequest((open) => open ?? { action: 'quick' }));
  return (
    <OpenContext value={setRequest}>
      <Moves>{children}</Moves>
      {request?.action === 'quick' && <QuickDialog onClose={close} />}
      {request?.action === 'schedule' && (
        <ScheduleDialog start={request.record && startOn(request.record)} onClose={close} />
      )}
      {request?.action === 'follow-up' && <ScheduleDialog start={request.start} onClose={close} />}
      {request?.action === 'edit' && <ScheduleDialog event={request.event} onClose={close} />}
      {request?.action === 'cancel' && <CancelDialog event={request.event} onClose={close} />}
    </OpenContext>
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
