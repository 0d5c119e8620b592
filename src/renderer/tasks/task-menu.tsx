import { useMutation } from '@tanstack/react-query';
import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TaskAction } from '../../domain/collections.ts';
import type { RecordSummary } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Menu } from '../ui/menu.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';

/** The commands that a task's collection declares. They run at once, or not at all. */
export function TaskMenu({ task }: { readonly task: RecordSummary }): ReactNode {
  const { connectionId, collectionId, id, title, connectionName } = task;
  const commands = useRead('getCollection', { connectionId, collectionId }).data?.commands ?? [];
  const [asked, setAsked] = useState<TaskAction | null>(null);
  const toast = useToast();
  // Set here and not per call, so that the outcome is told even when the task's row has gone.
  const run = useMutation({
    mutationFn: (action: TaskAction) =>
      call('runTaskAction', { connectionId, collectionId, id, action: action.id }),
    onSuccess: ({ outcome, message }) => toast(message, { sticky: outcome === 'unknown' }),
    ...useToastOnError(),
  });
  if (commands.length === 0) return null;
  const actions = commands.map((action) => ({
    label: action.isFinal ? `${action.label}…` : action.label,
    run: () => (action.isFinal ? setAsked(action) : run.mutate(action)),
  }));
  return (
    <>
      <Menu actions={actions}>
        <Button
          variant="quiet"
          size="small"
          icon={Ellipsis}
          isPending={run.isPending}
          aria-label={`Actions for ${title}`}
        />
      </Menu>
      {asked && (
        <ConfirmDialog
          title={asked.label}
          confirmLabel="Do it now"
          keepLabel="Not now"
          onClose={() => setAsked(null)}
          onConfirm={() => {
            setAsked(null);
            run.mutate(asked);
          }}
        >
          <p>
            This goes to {connectionName} at once for “{title}”, and cannot be undone from Satchel.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
