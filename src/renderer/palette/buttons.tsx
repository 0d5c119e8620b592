import { ArrowLeft, ArrowRight, Pin, PinOff } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { keyCaps } from '../../domain/commands.ts';
import type { RecordSummary } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { useReadyCommand } from './commands.tsx';
import { IS_MAC } from './keys.tsx';

export function HistoryButtons(): ReactNode {
  const steps = [
    { label: 'Previous screen', icon: ArrowLeft, command: useReadyCommand('back') },
    { label: 'Next screen', icon: ArrowRight, command: useReadyCommand('forward') },
  ];
  return (
    <span className="history-buttons push-end">
      {steps.map(({ label, icon, command }) => (
        <Button
          key={label}
          variant="quiet"
          size="small"
          icon={icon}
          aria-label={label}
          isDisabled={!command}
          onPress={command?.run}
        />
      ))}
    </span>
  );
}

export function PaletteButton(): ReactNode {
  const command = useReadyCommand('palette');
  return (
    <Button variant="quiet" size="small" onPress={command?.run}>
      Commands
      <kbd aria-hidden>{command && keyCaps(command, IS_MAC).join(' ')}</kbd>
    </Button>
  );
}

/** For a record's own screen. Showing it also puts the record among the recent ones. */
export function PinButton({ record }: { readonly record: RecordSummary }): ReactNode {
  const { connectionId, collectionId, id, ref } = record;
  const { mutate: noteVisit } = useWrite('noteVisit');
  useEffect(
    () => noteVisit({ connectionId, collectionId, id }),
    [noteVisit, connectionId, collectionId, id],
  );
  const isPinned = useRead('listBookmarks').data?.pinned.some((it) => it.ref === ref) ?? false;
  const setPinned = useWrite('setPinned');
  const toastOnError = useToastOnError();
  const toggle = (): void =>
    setPinned.mutate({ connectionId, collectionId, id, pinned: !isPinned }, toastOnError);
  useShortcut('p', toggle);
  return (
    <Button
      variant="quiet"
      size="small"
      icon={isPinned ? PinOff : Pin}
      aria-label={isPinned ? 'Unpin' : 'Pin'}
      onPress={toggle}
    />
  );
}
