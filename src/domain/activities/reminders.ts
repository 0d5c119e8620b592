import type { Option } from '../fields.ts';

export interface Reminder {
  readonly channel: 'email' | 'text';
  readonly amount: number;
  readonly unit: 'minute' | 'hour' | 'day';
}

/** A reminder is held as a choice whose id spells it out, so it merges like any other field. */
export function reminderOption({ channel, amount, unit }: Reminder): Option {
  const how = channel === 'email' ? 'Email' : 'Text';
  return {
    id: `${channel}:${amount}:${unit}`,
    label: `${how} ${amount} ${unit}${amount === 1 ? '' : 's'} before`,
  };
}

export function parseReminder(id: string): Reminder | null {
  const match = /^(email|text):([1-9]\d*):(minute|hour|day)$/.exec(id);
  if (!match) return null;
  return { channel: match[1], amount: Number(match[2]), unit: match[3] } as Reminder;
}
