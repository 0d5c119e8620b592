import { useEffect, useEffectEvent } from 'react';
import { useNavigate } from 'react-router';
import { commandPressed } from '../../domain/commands.ts';
import type { DesktopRequest } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { eventPath } from '../records/ref-links.tsx';
import { isInDialog } from '../ui/dialog.tsx';
import { useToast } from '../ui/toasts.tsx';
import { IS_MAC } from './keys.tsx';
import type { ReadyCommand } from './use-commands.ts';

const MOUSE_BUTTONS: Readonly<Record<number, string>> = { 3: 'back', 4: 'forward' };

function afterDialogs(run: () => void): void {
  const observer = new MutationObserver(() => {
    if (isInDialog()) return;
    observer.disconnect();
    run();
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

/** Runs commands from keys, mouse buttons and the native menu, and opens what a reminder names. */
export function useTriggers(commands: readonly ReadyCommand[], closePalette: () => void): void {
  const navigate = useNavigate();
  const toast = useToast();

  const run = (id: string): void => {
    if (id !== 'palette') closePalette();
    commands.find((command) => command.id === id)?.run();
  };
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const command = commandPressed(event, IS_MAC);
    // Quit is left to the native menu. A control that used the key itself keeps it.
    if (!command || command.id === 'quit' || event.defaultPrevented) return;
    event.preventDefault();
    if (!isInDialog()) run(command.id);
  });
  const onMouseUp = useEffectEvent((event: MouseEvent) => {
    const id = MOUSE_BUTTONS[event.button];
    if (!id) return;
    event.preventDefault();
    if (!isInDialog()) run(id);
  });
  const onRequest = useEffectEvent((request: DesktopRequest) => {
    if ('command' in request) {
      if (isInDialog()) toast('Close the dialog first.');
      else run(request.command);
      return;
    }
    const open = (): void => void navigate(eventPath(request.activity));
    closePalette();
    if (!isInDialog()) return open();
    toast(`“${request.activity.title}” opens when you close this dialog.`);
    afterDialogs(open);
  });

  useEffect(() => {
    const take = (): void =>
      void call('takeRequest', undefined).then((request) => {
        if (request) onRequest(request);
      });
    const stopListening = window.satchel.onEvent(({ topics }) => {
      if (topics.includes('request')) take();
    });
    take();
    window.addEventListener('keydown', onKeyDown);
    window.addEventListener('mouseup', onMouseUp);
    return () => {
      stopListening();
      window.removeEventListener('keydown', onKeyDown);
      window.removeEventListener('mouseup', onMouseUp);
    };
  }, []);

  const offered = commands.map(({ id }) => id).join();
  useEffect(() => void call('offerCommands', { ids: offered.split(',') }), [offered]);
  useEffect(() => () => void call('offerCommands', { ids: [] }), []);
}
