import type { Field } from '../../domain/fields.ts';
import type { Engine } from '../../engine/profile/engine.ts';
import type { CollectionAddress } from '../../engine/runtime/lookups.ts';
import type { LoggedRequest } from '../../sandbox/kit/intercept.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import { START } from '../clocks.ts';
import type { memoryKeychain } from '../keychains.ts';
import type { Kind, Pile, SimulatedServer } from './adapter.ts';
import type { Cells, Item, Row } from './ledger/facts.ts';
import { openLedger, type Ledger } from './ledger/ledger.ts';
import type { Change } from './steps.ts';
import { noteIn, respelled, textFor, type Purpose } from './texts.ts';
import { createTurns, type Turns } from './turns.ts';

/** Where a connection keeps what the stories use. It is the same on every laptop. */
export interface Layout extends Readonly<Record<Kind, Described>> {
  readonly notes: readonly Described[];
  /** Where a file goes, if the platform has several places. */
  readonly place: string | undefined;
}

export interface Described extends CollectionAddress {
  readonly fields: readonly Field[];
}

export interface Sent extends LoggedRequest {
  readonly url: string;
  readonly body: RequestInit['body'];
}

export interface Laptop {
  readonly who: number;
  readonly layout: Layout;
  readonly vault: ReturnType<typeof memoryKeychain>;
  dir: string;
  engine: Engine;
  /** How far its clock is ahead. */
  skewMs: number;
  /** Counts its keys. Only the latest opens the platform. */
  generation: number;
  isLockedOut: boolean;
  /** Its latest key is a colleague's. */
  isBorrowed?: boolean;
  /** What stands between it and the platform during a sync. Null is a connection that drops. */
  middle?: (sent: Sent) => Promise<Response | null>;
  /** The user's discards, with the true time of each. */
  readonly discards: { readonly entryId: string; readonly at: number }[];
}

/** How much a set of stories exercised, by name. */
export type Tally = Map<string, number>;

export interface World {
  readonly server: SimulatedServer;
  readonly ledger: Ledger;
  readonly turns: Turns;
  readonly laptops: Laptop[];
  /** A folder that goes when the story ends. */
  readonly root: string;
  /** The true time, which the server keeps. */
  readonly clock: { time: number };
  readonly tidies: boolean;
  closedListing: RegExp | null;
  /** Every step and request so far, in order. */
  readonly trace: string[];
  /** A text that was never given out before. */
  newText(purpose: Purpose): string;
  count(what: string, by?: number): void;
}

export const NOTE_FIELD = 'text';

/** One cell for each member, so that the ledger follows each by itself. */
export function memberCells({ listField }: SimulatedServer, held: readonly string[]): Cells {
  const members = listField?.members ?? [];
  return Object.fromEntries(members.map((one) => [one, held.includes(one) ? 'chosen' : null]));
}

export function noteRows(kind: 'note' | 'file', contents: ReturnType<Pile['list']>): Row[] {
  return contents.flatMap(({ id, content }) => {
    const text = noteIn(content);
    return text === null ? [] : { kind, id, label: NOTE_FIELD, cells: { [NOTE_FIELD]: text } };
  });
}

export function rowsOn(server: SimulatedServer): Row[] {
  const { record, activity, listField, notes, files } = server;
  return [
    ...record.list().map(({ id, cells }): Row => {
      const members = memberCells(server, listField?.get(id) ?? []);
      return { kind: 'record', id, label: record.label, cells: { ...cells, ...members } };
    }),
    ...activity.list().map((row): Row => ({ kind: 'activity', label: activity.label, ...row })),
    ...noteRows('note', notes?.list() ?? []),
    ...noteRows('file', files.list()).map((row) => ({ ...row, isUnlisted: files.isUnlisted })),
  ];
}

/** A server that holds one record, one activity and one note, and has no laptops yet. */
export async function openWorld(
  start: (now: () => number) => Promise<SimulatedServer>,
  { root, tidies, tally }: Pick<World, 'root' | 'tidies'> & { readonly tally: Tally },
): Promise<World> {
  const clock = { time: START };
  const server = await start(() => clock.time);
  const count: World['count'] = (what, by = 1) => void tally.set(what, (tally.get(what) ?? 0) + by);
  let texts = 0;
  const world: World = {
    server,
    clock,
    root,
    tidies,
    count,
    ledger: openLedger(() => rowsOn(server), count),
    turns: createTurns(),
    laptops: [],
    closedListing: null,
    trace: [],
    newText: (purpose) => textFor(purpose, ++texts),
  };
  for (const kind of ['activity', 'record'] as const) server[kind].add(newCells(world, kind, 0));
  const recordId = cycle(server.record.list(), 0).id;
  server.notes?.add({ text: world.newText('Note'), recordId, isOwn: false });
  world.ledger.observe(null);
  return world;
}

/** Few, so that activities look alike, and far apart, so that a quick lookup misses a moved one. */
const DUE_TIMES = [
  '2027-02-01T10:00:00.000Z',
  '2027-02-01T11:00:00.000Z',
  '2027-06-01T10:00:00.000Z',
];

/** `last` is the text to respell, where the choice asks for that. */
function newValue(
  world: World,
  kind: Kind,
  field: string,
  choice: number,
  last?: string | null,
): string | null {
  const isLabel = field === world.server[kind].label;
  if (kind === 'activity' && !isLabel) return cycle(DUE_TIMES, choice);
  if (choice > 3 && last) return respelled(last, choice);
  if (isLabel) return world.newText('Name');
  return choice === 3 ? null : world.newText('Detail');
}

export function fieldNames({ server }: World, kind: Kind): string[] {
  return [server[kind].label, ...server[kind].fields];
}

export function newCells(world: World, kind: Kind, choice: number): Cells {
  return Object.fromEntries(
    fieldNames(world, kind).map((name) => [name, newValue(world, kind, name, choice)]),
  );
}

/** The cells that an edit changes in a record that shows `now`. */
export function editedCells(world: World, kind: Kind, now: Cells, { field, value }: Change): Cells {
  const members = kind === 'record' ? world.server.listField?.members : undefined;
  if (members && field >= 5) {
    const member = cycle(members, value);
    return { [member]: now[member] ? null : 'chosen' };
  }
  const names = (field >= 3 ? [field, field + 1] : [field]).map((index) =>
    cycle(fieldNames(world, kind), index),
  );
  return Object.fromEntries(
    names.map((name) => [name, newValue(world, kind, name, value, now[name])]),
  );
}

/** The items of these kinds, starting with the one that the step chose. */
export function candidates<K extends Kind>(
  { ledger }: World,
  kinds: readonly K[],
  choice: number,
): (Item & { readonly kind: K })[] {
  const isWanted = (item: Item): item is Item & { readonly kind: K } =>
    kinds.some((kind) => kind === item.kind);
  const items = ledger.items.filter(isWanted).toReversed();
  return items.map((_, index) => cycle(items, choice + index));
}
