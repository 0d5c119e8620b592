import { useEffect, useEffectEvent } from 'react';
import { useOffer } from './offered-keys.tsx';

/**
 * Runs on a bare key press, unless the user is typing or a dialog or menu is open. If the key is in
 * `COMMANDS`, the palette and the native menu offer it too.
 */
export function useShortcut(key: string, run: () => void, isOn = true): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (!isOn || event.key !== key || event.ctrlKey || event.metaKey || event.altKey) return;
    const busy = 'input, textarea, [contenteditable], .scrim, .popover';
    if (event.target instanceof Element && event.target.closest(busy)) return;
    event.preventDefault();
    run();
  });
  useOffer(key, run, isOn);
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => {
      window.removeEventListener('keydown', onKeyDown);
    };
  }, []);
}
