import { useSyncExternalStore } from 'react';
import { useNavigate } from 'react-router';
import { COMMANDS, type Command } from '../../domain/commands.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { useOfferedKeys } from '../ui/offered-keys.tsx';
import { useToastOnError } from '../ui/toasts.tsx';

export interface ReadyCommand extends Command {
  readonly run: () => void;
}

function onHistoryChange(listener: () => void): () => void {
  navigation.addEventListener('currententrychange', listener);
  return () => navigation.removeEventListener('currententrychange', listener);
}

/** The commands that can run now. */
export function useCommands(isDemo: boolean, openPalette: () => void): ReadyCommand[] {
  const navigate = useNavigate();
  const offered = useOfferedKeys();
  const canGoBack = useSyncExternalStore(onHistoryChange, () => navigation.canGoBack);
  const canGoForward = useSyncExternalStore(onHistoryChange, () => navigation.canGoForward);
  const isOffline = useRead('getSettings').data?.workOffline ?? false;
  const sync = useWrite('sync');
  const update = useWrite('updateSettings');
  const quit = useWrite('quit');
  const toastOnError = useToastOnError();

  const own: Readonly<Record<string, false | (() => void)>> = {
    palette: openPalette,
    back: canGoBack && (() => void navigate(-1)),
    forward: canGoForward && (() => void navigate(1)),
    sync: !isOffline && (() => sync.mutate({}, toastOnError)),
    'work-offline': !isOffline && (() => update.mutate({ workOffline: true }, toastOnError)),
    'work-online': isOffline && (() => update.mutate({ workOffline: false }, toastOnError)),
    quit: () => quit.mutate(undefined),
    ...(isDemo && { connect: false }),
  };
  const actionOf = ({ id, keys, path }: Command): false | (() => void) => {
    if (path)
      return own[id] ?? (() => void navigate(path, { replace: location.hash === `#${path}` }));
    const answers = offered.filter(({ key }) => key === (keys ?? id));
    return own[id] ?? (answers.length > 0 && (() => answers.forEach(({ run }) => run())));
  };
  return COMMANDS.flatMap((command) => {
    const run = actionOf(command);
    return run ? { ...command, run } : [];
  });
}
