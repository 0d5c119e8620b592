import { useEffect, useEffectEvent } from 'react';

/** Satchel asks before it closes the window or quits, if `hasAny` says so at that moment. */
export function useUnsavedWork(hasAny: () => boolean): void {
  const object = useEffectEvent((event: BeforeUnloadEvent) => {
    if (hasAny()) event.preventDefault();
  });
  useEffect(() => {
    window.addEventListener('beforeunload', object);
    return () => window.removeEventListener('beforeunload', object);
  }, []);
}
