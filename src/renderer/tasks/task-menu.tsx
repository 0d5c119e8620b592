import { useMutation } from '@tanstack/react-query';
import { ChevronDown, Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TaskAction } from '../../domain/collections.ts';
import type { RecordSummary } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Menu, type MenuAction } from '../ui/menu.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { TaskDetailsDialog, useTaskDetails } from './task-details.tsx';

interface TaskMenuProps {
  readonly task: RecordSummary;
  /** On the record's own page, the button has a name. */
  readonly isOnPage?: boolean;
}

const LOOKING: MenuAction = {
  label: 'Looking for its actions…',
  isDisabled: true,
  run: () => undefined,
};

/** A task's own actions, or the commands of a record's collection. They run at once, or not at all. */
export function TaskMenu({ task, isOnPage }: TaskMenuProps): ReactNode {
  const { connectionId, collectionId, id, title, connectionName } = task;
  const { commands = [], hasTaskDetails = false } =
    useRead('getCollection', { connectionId, collectionId }).data ?? {};
  const [isOpen, setIsOpen] = useState(false);
  const [isReading, setIsReading] = useState(false);
  const details = useTaskDetails(task, hasTaskDetails && (isOpen || isReading));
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
  const isLooking = hasTaskDetails && details.isPending;
  // What cannot be undone is not offered until the task has said whether it applies.
  const offered = details.data?.actions ?? commands.filter(({ isFinal }) => !isLooking || !isFinal);
  const runnable = offered.map((action) => ({
    label: action.isFinal ? `${action.label}…` : action.label,
    run: () => (action.isFinal ? setAsked(action) : run.mutate(action)),
  }));
  const actions = [
    ...(hasTaskDetails ? [{ label: 'Show details', run: () => setIsReading(true) }] : []),
    ...runnable,
    ...(isLooking ? [LOOKING] : []),
  ];
  return (
    <>
      <Menu actions={actions} onOpenChange={setIsOpen}>
        {isOnPage ? (
          <Button isPending={run.isPending}>
            Actions <ChevronDown />
          </Button>
        ) : (
          <Button
            variant="quiet"
            size="small"
            icon={Ellipsis}
            isPending={run.isPending}
            aria-label={`Actions for ${title}`}
          />
        )}
      </Menu>
      {isReading && (
        <TaskDetailsDialog task={task} query={details} onClose={() => setIsReading(false)} />
      )}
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
