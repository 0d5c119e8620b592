import type { Pending } from '../domain/outbox.ts';
import { isDateOnly } from '../domain/time.ts';
import type { TimelineItem } from '../engine/views.ts';
import { shorten, table } from './text.ts';

const NOTE_WIDTH = 70;

/** `2027-04-10 14:30` in the user's zone. A date stays a date. */
export function localTime(at: string | null, zone: string): string {
  if (at === null || isDateOnly(at) || Number.isNaN(Date.parse(at))) return at ?? 'No date';
  // Swedish is the locale that writes times the ISO way.
  return new Date(at).toLocaleString('sv', {
    timeZone: zone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
}

export function marked(title: string, pending: Pending | null): string {
  if (!pending) return title;
  return `${title} [${pending.op === 'delete' ? 'removal ' : ''}${pending.state}]`;
}

function titleOf(item: TimelineItem): string {
  return item.kind !== 'change' && item.changed
    ? `${item.title} · ${item.changed.title}`
    : item.title;
}

export function itemJson(item: TimelineItem): object {
  const { kind, at, note } = item;
  const common = { kind, at, title: titleOf(item), note, pending: item.pending !== null };
  if (item.kind === 'change') return item.isFile ? { ...common, kind: 'document' } : common;
  return {
    ...common,
    ref: item.ref,
    status: item.status,
    assignee: (item.assignee ?? item.role)?.label ?? null,
    records: item.links.map(({ label }) => label),
  };
}

/** Headed groups of items, aligned as one table. `aside` fills the column after the title. */
export function itemLines<Item extends TimelineItem>(
  groups: Readonly<Record<string, readonly Item[]>>,
  zone: string,
  aside: (item: Item) => string,
): string[] {
  const rows = table(
    Object.values(groups)
      .flat()
      .map((item) => [
        localTime(item.at, zone),
        marked(titleOf(item), item.pending),
        aside(item),
        shorten(item.note ?? '', NOTE_WIDTH),
      ]),
  );
  return Object.entries(groups)
    .filter(([, items]) => items.length > 0)
    .flatMap(([heading, items]) => [
      '',
      heading,
      ...rows.splice(0, items.length).map((row) => `  ${row}`),
    ])
    .slice(1);
}
