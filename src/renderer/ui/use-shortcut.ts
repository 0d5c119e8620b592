import { useEffect, useEffectEvent } from 'react';

/** Runs on a bare key press, unless the user is typing or a dialog or menu is open. */
export function useShortcut(key: string, run: () => void): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== key || event.ctrlKey || event.metaKey || event.altKey) return;
    const busy = 'input, textarea, [contenteditable], .scrim, .popover';
    if (event.target instanceof Element && event.target.closest(busy)) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => {
      window.removeEventListener('keydown', onKeyDown);
    };
  }, []);
}
