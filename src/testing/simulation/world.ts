import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { platformById } from '../../connectors/registry.ts';
import type { Clock } from '../../domain/clock.ts';
import type { Field } from '../../domain/fields.ts';
import { plainText } from '../../domain/plain-text.ts';
import type { Changes } from '../../domain/values.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import { openEngine, type Engine } from '../inspected-engine.ts';
import { skippingClock } from '../clocks.ts';
import { memoryKeychain } from '../keychains.ts';
import type { CollectionAddress, RecordAddress } from '../../engine/runtime/lookups.ts';
import type { Adapter, Cells, Kind, SimulatedServer } from './adapter.ts';
import { openLedger, type Item, type Ledger } from './ledger.ts';

export interface Profile {
  readonly who: number;
  dir: string;
  engine: Engine;
  readonly collections: Readonly<
    Record<Kind, CollectionAddress & { readonly fields: readonly Field[] }>
  >;
  restart(): Promise<void>;
}

/** How much a set of runs exercised, by name. */
export type Tally = Map<string, number>;

export interface World {
  readonly server: SimulatedServer;
  readonly clock: Clock & { time: number };
  readonly ledger: Ledger;
  readonly profiles: readonly Profile[];
  /** A text that was never given out before. */
  newText(): string;
  count(what: string, by?: number): void;
}

/** Pulling the collections that no step touches would take most of a run's time. */
export async function idleCollections(adapter: Adapter): Promise<string[]> {
  const clock = skippingClock();
  const server = await adapter(clock.now);
  try {
    const { platform, ...access } = server.connection;
    const context = {
      settings: {},
      ...access,
      memory: new Map<string, unknown>(),
      fetch,
      clock,
      signal: new AbortController().signal,
    };
    const { collections } = await platformById(platform).connect(context).describe();
    const used = [server.record.collection, server.activity.collection];
    return collections.filter(({ name }) => !used.includes(name)).map(({ id }) => id);
  } finally {
    await server.stop();
  }
}

/** The files as they are at this moment, which is what a crash would leave. */
export function copyProfile(from: string, to: string): void {
  cpSync(from, to, { recursive: true, filter: (path) => !path.endsWith('-shm') });
}

async function openProfiles(
  { server, clock }: World,
  root: string,
  excluded: string[],
): Promise<Profile[]> {
  const vault = memoryKeychain();
  const host = { fetch, clock, keychain: vault };
  const open = (dir: string): Engine =>
    openEngine({ dir, databaseKey: '5a'.repeat(32), vault, host });
  const first = open(join(root, '0'));
  await first.api.addConnection({ ...server.connection, name: 'sim', excluded });
  await first.api.sync({ requested: false });
  const describe = async (kind: Kind): Promise<Profile['collections'][Kind]> => {
    const address = await first.api.resolveCollectionRef({ ref: `sim/${server[kind].collection}` });
    return { ...address, fields: (await first.api.getCollection(address)).fields };
  };
  const collections = { record: await describe('record'), activity: await describe('activity') };
  copyProfile(join(root, '0'), join(root, '1'));
  return [first, open(join(root, '1'))].map((engine, who) => {
    const profile: Profile = {
      who,
      dir: join(root, String(who)),
      engine,
      collections,
      async restart() {
        await profile.engine.close();
        profile.engine = open(profile.dir);
      },
    };
    return profile;
  });
}

/** Two profiles that have pulled one record and one activity. */
export async function inWorld(
  adapter: Adapter,
  excluded: string[],
  tally: Tally,
  run: (world: World) => Promise<void>,
): Promise<void> {
  const clock = skippingClock();
  const server = await adapter(clock.now);
  const root = mkdtempSync(join(tmpdir(), 'satchel-simulation-'));
  const profiles: Profile[] = [];
  let texts = 0;
  const world: World = {
    server,
    clock,
    profiles,
    ledger: openLedger(server),
    newText: () => `text ${++texts}`,
    count: (what, by = 1) => void tally.set(what, (tally.get(what) ?? 0) + by),
  };
  try {
    for (const kind of ['record', 'activity'] as const) server[kind].add(newCells(world, kind, 0));
    world.ledger.observe(null);
    profiles.push(...(await openProfiles(world, root, excluded)));
    await run(world);
  } finally {
    for (const { engine } of profiles) await engine.close();
    await server.stop();
    rmSync(root, { recursive: true, force: true });
  }
}

/** Few, so that activities look alike, and far apart, so that a quick lookup misses a moved one. */
const DUE_TIMES = [
  '2027-02-01T10:00:00.000Z',
  '2027-02-01T11:00:00.000Z',
  '2027-06-01T10:00:00.000Z',
];

export function newValue(world: World, kind: Kind, field: string, choice: number): string | null {
  if (field === world.server[kind].label) return world.newText();
  if (kind === 'activity') return cycle(DUE_TIMES, choice);
  return choice === 3 ? null : world.newText();
}

export function fieldNames({ server }: World, kind: Kind): string[] {
  return [server[kind].label, ...server[kind].fields];
}

export function newCells(world: World, kind: Kind, choice: number): Cells {
  return Object.fromEntries(
    fieldNames(world, kind).map((name) => [name, newValue(world, kind, name, choice)]),
  );
}

export function fieldNamed({ collections }: Profile, kind: Kind, name: string): Field {
  const field = collections[kind].fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`The adapter names a field "${name}" that the ${kind} lacks.`);
  return field;
}

export function toCells(world: World, profile: Profile, kind: Kind, values: Changes): Cells {
  const fields = fieldNames(world, kind).map((name) => fieldNamed(profile, kind, name));
  return Object.fromEntries(
    fields.map((field) => [field.name, plainText(field, values[field.id]) || null]),
  );
}

export function addressOf({ who, collections }: Profile, item: Item): RecordAddress {
  const { connectionId, collectionId } = collections[item.kind];
  const id = item.origin?.who === who ? item.origin.localId : item.remoteId;
  return { connectionId, collectionId, id: id ?? 'not on the server' };
}

export function isAt(item: Item, profile: Profile, { collectionId, id }: RecordAddress): boolean {
  const own = addressOf(profile, item);
  return own.collectionId === collectionId && (own.id === id || item.remoteId === id);
}
