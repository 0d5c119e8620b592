import { useEffect, useState } from 'react';
import { SECOND } from '../../domain/clock.ts';

/** The time, fresh enough for "2 min ago" and for noticing midnight. */
export function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => {
      setNow(Date.now());
    }, 20 * SECOND);
    return () => {
      clearInterval(timer);
    };
  }, []);
  return now;
}
