import { DETAILS_NOT_HERE } from '../domain/wording.ts';
import type { TimelineItem } from '../engine/index.ts';
import type { Invocation } from './invocation.ts';
import { localTime, marked, shorten, table } from './text.ts';

const NOTE_WIDTH = 70;

function titleOf(item: TimelineItem): string {
  return item.kind !== 'change' && item.changed
    ? `${item.title} · ${item.changed.title}`
    : item.title;
}

function noteOf(item: TimelineItem): string {
  return item.note ?? (item.kind === 'logged' && item.lacksDetails ? DETAILS_NOT_HERE : '');
}

function itemJson(item: TimelineItem): object {
  const { kind, at, note } = item;
  const common = { kind, at, title: titleOf(item), note, pending: item.pending !== null };
  if (item.kind === 'change') return item.isFile ? { ...common, kind: 'document' } : common;
  return {
    ...common,
    ref: item.ref,
    status: item.status,
    assignee: (item.assignee ?? item.role)?.label ?? null,
    records: item.links.map(({ label }) => label),
    ...(item.archived && { archived: true }),
    ...(item.lacksDetails && { lacksDetails: true }),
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
        marked(titleOf(item), item.pending) +
          (item.kind !== 'change' && item.archived ? ' (archived)' : ''),
        aside(item),
        shorten(noteOf(item), NOTE_WIDTH),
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

export function printItems<Item extends TimelineItem>(
  cli: Invocation,
  groups: Readonly<Record<string, readonly Item[]>>,
  aside: (item: Item) => string,
  whenEmpty: string,
): void {
  const items = Object.values(groups).flat();
  const lines = itemLines(groups, cli.host.clock.zone(), aside);
  cli.print(items.map(itemJson), items.length > 0 ? lines : [whenEmpty]);
}
