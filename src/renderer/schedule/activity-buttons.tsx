import { CalendarPlus, CalendarX, Check, Ellipsis, PencilLine } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EventView, RecordSummary } from '../../engine/index.ts';
import { useLogDialog } from '../logged-activities/use-log-dialog.ts';
import { TaskMenu } from '../tasks/task-menu.tsx';
import { Button } from '../ui/button.tsx';
import { Menu, type MenuAction } from '../ui/menu.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { useActivityDialog } from './activity-dialogs.tsx';
import { useSnoozeActions } from './snooze.ts';

/** One per screen: it also answers the S key. */
export function ScheduleButton({ record }: { readonly record?: RecordSummary }): ReactNode {
  const open = useActivityDialog();
  const schedule = (): void => open({ action: 'schedule', record });
  useShortcut('s', schedule);
  return (
    <Button variant="primary" icon={CalendarPlus} onPress={schedule}>
      Schedule activity
      <kbd aria-hidden>S</kbd>
    </Button>
  );
}

export function ActivityMenu({ event }: { readonly event: EventView }): ReactNode {
  const open = useActivityDialog();
  const openLogging = useLogDialog();
  const complete: MenuAction = {
    label: event.completion === 'log' ? 'Log and complete' : 'Complete',
    icon: Check,
    run: () => openLogging({ action: 'complete', event }),
  };
  const snoozes = useSnoozeActions(event);
  const edit: MenuAction = {
    label: 'Edit or reschedule',
    icon: PencilLine,
    run: () => open({ action: 'edit', event }),
  };
  const cancel: MenuAction = {
    label: 'Cancel activity',
    icon: CalendarX,
    isDanger: true,
    run: () => open({ action: 'cancel', event }),
  };
  const actions = [
    ...(event.completion ? [complete] : []),
    ...(event.canEdit ? [edit] : []),
    ...snoozes,
    ...(event.canCancel ? [cancel] : []),
  ];
  if (event.kind === 'task') return <TaskMenu task={event} />;
  if (actions.length === 0) return null;
  return (
    <Menu actions={actions}>
      <Button
        variant="quiet"
        size="small"
        icon={Ellipsis}
        aria-label={`Actions for ${event.title}`}
      />
    </Menu>
  );
}
