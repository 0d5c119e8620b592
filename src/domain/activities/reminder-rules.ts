import { parseDate, Time, toCalendarDateTime } from '@internationalized/date';
import { DAY, HOUR, MINUTE } from '../clock.ts';
import { parseReminder } from './reminders.ts';
import { isDateOnly } from '../time.ts';

const UNIT_MS = { minute: MINUTE, hour: HOUR, day: DAY } as const;
const ALL_DAY_START = new Time(9);
/** Any later and it is no reminder: the agenda shows the activity as overdue. */
const STILL_USEFUL_MS = HOUR;

/** An open activity. */
export interface Remindable {
  readonly key: string;
  /** An instant or a date. */
  readonly at: string;
  /** Ids of its own reminders. */
  readonly reminders: readonly string[];
}

/** The last reminder given for an activity at one due time. */
export interface Reminded {
  readonly key: string;
  readonly at: string;
  readonly leadMs: number;
}

export interface Moment {
  readonly now: number;
  readonly zone: string;
  readonly defaultLeadMs: number;
}

function spanOf(at: string, zone: string): { readonly due: number; readonly stale: number } {
  if (!isDateOnly(at)) return { due: Date.parse(at), stale: Date.parse(at) + STILL_USEFUL_MS };
  const day = parseDate(at);
  return {
    due: toCalendarDateTime(day, ALL_DAY_START).toDate(zone).getTime(),
    stale: day.add({ days: 1 }).toDate(zone).getTime(),
  };
}

function leadsOf({ at, reminders }: Remindable, defaultLeadMs: number): number[] {
  const own = reminders.flatMap((id) => parseReminder(id) ?? []);
  if (own.length > 0) return own.map(({ amount, unit }) => amount * UNIT_MS[unit]);
  return [isDateOnly(at) ? 0 : defaultLeadMs];
}

/** To the minute, since a platform may hand a time back in another form or without its seconds. */
function slotOf({ key, at }: Pick<Reminded, 'key' | 'at'>): string {
  return `${key} ${Math.floor(Date.parse(at) / MINUTE)}`;
}

/**
 * What to remind of now, and what to remember afterwards. An activity whose reminders have piled
 * up gets one. Memory goes by age alone, so an activity that is away for a while is not told twice.
 */
export function dueReminders<T extends Remindable>(
  activities: readonly T[],
  reminded: readonly Reminded[],
  { now, zone, defaultLeadMs }: Moment,
): { readonly due: T[]; readonly reminded: Reminded[] } {
  const recent = reminded.filter(({ at }) => now < spanOf(at, zone).stale + 2 * DAY);
  const memory = new Map(recent.map((entry) => [slotOf(entry), entry]));
  const due: T[] = [];
  for (const activity of activities) {
    const span = spanOf(activity.at, zone);
    const reached = leadsOf(activity, defaultLeadMs).filter((lead) => span.due - lead <= now);
    const leadMs = Math.min(...reached);
    if (now >= span.stale || leadMs >= (memory.get(slotOf(activity))?.leadMs ?? Infinity)) continue;
    memory.set(slotOf(activity), { key: activity.key, at: activity.at, leadMs });
    due.push(activity);
  }
  return { due, reminded: [...memory.values()] };
}
