import { createContext, use, useState, type ReactNode } from 'react';
import { useShortcut } from '../ui/use-shortcut.ts';
import './palette.css';
import { Palette } from './palette.tsx';
import { ShortcutSheet } from './shortcut-sheet.tsx';
import { useCommands, type ReadyCommand } from './use-commands.ts';
import { useTriggers } from './use-triggers.ts';

const CommandsContext = createContext<readonly ReadyCommand[]>([]);

/** Undefined while it cannot run. */
export function useReadyCommand(id: string): ReadyCommand | undefined {
  return use(CommandsContext).find((command) => command.id === id);
}

interface CommandsProps {
  readonly isDemo: boolean;
  readonly children: ReactNode;
}

export function Commands({ isDemo, children }: CommandsProps): ReactNode {
  const [shown, setShown] = useState<'palette' | 'shortcuts' | null>(null);
  const close = (): void => setShown(null);
  const commands = useCommands(isDemo, () => setShown(shown === 'palette' ? null : 'palette'));
  useShortcut('?', () => setShown('shortcuts'));
  useTriggers(commands, close);
  return (
    <CommandsContext value={commands}>
      {children}
      {shown === 'palette' && <Palette commands={commands} onClose={close} />}
      {shown === 'shortcuts' && <ShortcutSheet onClose={close} />}
    </CommandsContext>
  );
}
