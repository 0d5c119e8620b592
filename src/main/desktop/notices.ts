import { counted } from '../../domain/wording.ts';
import { dayOf, isDateOnly } from '../../domain/time.ts';
import type { DesktopRequest, EventView } from '../../engine/index.ts';

/** More than this at once, as after a sleep, become one notification. */
const MOST_AT_ONCE = 3;
const LONGEST_TEXT = 160;

export interface Notice {
  readonly title: string;
  readonly body: string;
  readonly opens?: DesktopRequest;
}

interface Reader {
  readonly now: number;
  readonly zone: string;
  readonly locale: string;
}

function oneLine(text: string): string {
  const letters = Array.from(text.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  return letters.slice(0, LONGEST_TEXT).join('') + (letters.length > LONGEST_TEXT ? '…' : '');
}

function headline({ title, links }: EventView): string {
  return oneLine([title, ...links.map(({ label }) => label)].filter(Boolean).join(' · '));
}

function when({ at }: EventView, { now, zone, locale }: Reader): string {
  if (at === null) return 'Any time';
  const timeZone = isDateOnly(at) ? 'UTC' : zone;
  const format = (options: Intl.DateTimeFormatOptions): string =>
    new Date(at).toLocaleString(locale, { ...options, timeZone });
  const isToday = dayOf(at, zone) === dayOf(now, zone);
  const day = isToday ? 'Today' : format({ weekday: 'short', day: 'numeric', month: 'short' });
  return isDateOnly(at) ? day : `${day} at ${format({ timeStyle: 'short' })}`;
}

export function reminderNotices(due: readonly EventView[], reader: Reader): Notice[] {
  if (due.length <= MOST_AT_ONCE) {
    return due.map((activity) => ({
      title: headline(activity),
      body: [when(activity, reader), oneLine(activity.note ?? '')].filter(Boolean).join('\n'),
      opens: { activity },
    }));
  }
  const first = due.slice(0, MOST_AT_ONCE).map((it) => `${when(it, reader)}: ${headline(it)}`);
  const body = [...first, `and ${due.length - MOST_AT_ONCE} more`].join('\n');
  return [{ title: counted(due.length, 'reminder'), body, opens: { command: 'today' } }];
}

/** Linux desktops read a notification's body, though not its title, as markup. */
export function literalBody(body: string, platform: NodeJS.Platform): string {
  if (platform !== 'linux') return body;
  return body.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
