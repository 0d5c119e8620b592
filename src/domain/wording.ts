import { DAY, HOUR, MINUTE } from './clock.ts';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function ago(elapsedMs: number): string {
  if (elapsedMs < MINUTE) return 'just now';
  if (elapsedMs < HOUR) return `${Math.floor(elapsedMs / MINUTE)} min ago`;
  if (elapsedMs < 2 * DAY) return `${Math.floor(elapsedMs / HOUR)} h ago`;
  return `${Math.floor(elapsedMs / DAY)} days ago`;
}

export const DETAILS_NOT_HERE = 'The details are not on this computer yet.';
