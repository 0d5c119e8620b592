import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '../../domain/clock.ts';
import { toProblem } from '../../domain/errors.ts';
import { openEngine, type Engine } from '../../engine/profile/engine.ts';
import { createRandom } from '../../sandbox/kit/random.ts';
import { memoryKeychain } from '../keychains.ts';
import { fetchFor, issuedSecret } from './wire.ts';
import type { Described, Laptop, Layout, World } from './world.ts';

/** A profile that is connected and has pulled. Each story starts from copies of its files. */
export type Template = Pick<Laptop, 'dir' | 'layout' | 'vault'>;

/** The files as they are at this moment, which is what a crash would leave. */
export function copyProfile(from: string, to: string): void {
  cpSync(from, to, { recursive: true, filter: (path) => !path.endsWith('-shm') });
}

function engineOf(world: World, laptop: Laptop): Engine {
  const { dir, vault, who } = laptop;
  const clock: Clock = {
    now: () => world.clock.time + laptop.skewMs,
    zone: () => 'America/Chicago',
    sleep: (ms) => world.turns.take(`${who} sleeps`, () => void (world.clock.time += ms)),
  };
  const host = { fetch: fetchFor(world, laptop), clock, keychain: vault };
  return openEngine({ dir, databaseKey: '5a'.repeat(32), vault, host });
}

/** Opens a copy of `source`, or an empty profile where that has no folder. */
export function addLaptop(world: World, source: Partial<Laptop>): Laptop {
  const who = world.laptops.length;
  const dir = join(world.root, String(who));
  if (source.dir) copyProfile(source.dir, dir);
  const vault = memoryKeychain();
  vault.items = new Map(source.vault?.items);
  const discards = [...(source.discards ?? [])];
  const fresh = { generation: 0, isLockedOut: false };
  const laptop = { ...fresh, ...source, who, dir, vault, discards, skewMs: 0 } as Laptop;
  laptop.engine = engineOf(world, laptop);
  world.laptops.push(laptop);
  return laptop;
}

/** For calls that use the network, or wait for a sync that does. */
export function online<T>(world: World, call: Promise<T>): Promise<T> {
  return world.turns.during(createRandom(0), call);
}

export async function restart(world: World, laptop: Laptop): Promise<void> {
  await laptop.engine.close();
  laptop.engine = engineOf(world, laptop);
}

/** A story has one copy at most, which goes on syncing beside its original. */
export function copyToNewLaptop(world: World, laptop: Laptop): void {
  if (world.laptops.length > 2) return;
  world.ledger.copied(laptop.who, addLaptop(world, laptop).who);
  world.count('copied profiles');
}

export function revokeKey(world: World, laptop: Laptop): void {
  laptop.generation++;
  laptop.isLockedOut = true;
  world.server.expireTokens?.();
}

function secretsOf(world: World, { generation }: Laptop): Record<string, string> {
  const { connection, secretName } = world.server;
  return { ...connection.secrets, [secretName]: issuedSecret(world, generation) };
}

/** False where Satchel refuses it, as it may while a listing is forbidden, or asks first. */
async function enterNewKey(world: World, laptop: Laptop): Promise<boolean> {
  revokeKey(world, laptop);
  const { connectionId } = laptop.layout.record;
  const secrets = secretsOf(world, laptop);
  try {
    await online(world, laptop.engine.api.updateConnection({ connectionId, secrets }));
    return true;
  } catch (error) {
    if (world.closedListing || (laptop.isBorrowed && toProblem(error).code === 'other-user'))
      return false;
    throw error;
  }
}

/** With `borrowsFirst` the user tries a colleague's key, and thinks better of it when asked. */
export async function replaceKey(
  world: World,
  laptop: Laptop,
  borrowsFirst = false,
): Promise<void> {
  const { ledger, server } = world;
  if (borrowsFirst && server.identity && !world.closedListing) {
    laptop.isBorrowed = true;
    if ((await enterNewKey(world, laptop)) && ledger.owed(laptop.who).length > 0) {
      ledger.violations.push(
        `Laptop ${laptop.who} would send work in a colleague's name, unasked.`,
      );
    }
    laptop.isBorrowed = false;
    world.count("colleagues' keys tried");
  }
  laptop.isLockedOut = !(await enterNewKey(world, laptop));
  if (!laptop.isLockedOut) world.count('replaced keys');
}

export async function makeTemplate(world: World): Promise<Template> {
  const { server } = world;
  const laptop = addLaptop(world, {});
  const { api } = laptop.engine;
  const access = { ...server.connection, secrets: secretsOf(world, laptop) };
  // Pulling the collections that no step touches would take most of a story's time.
  const used = [server.record, server.activity].map(({ collection }) => collection);
  const { collections } = await online(world, api.testConnection(access));
  const excluded = collections
    .filter(({ name }) => ![...used, ...(server.notes?.collections ?? [])].includes(name))
    .map(({ id }) => id);
  await online(world, api.addConnection({ ...access, name: 'sim', excluded }));
  await online(world, api.sync({ requested: false }));

  const describe = async (name: string): Promise<Described> => {
    const address = await api.resolveCollectionRef({ ref: `sim/${name}` });
    return { ...address, fields: (await api.getCollection(address)).fields };
  };
  const record = await describe(server.record.collection);
  const layout: Layout = {
    record,
    activity: await describe(server.activity.collection),
    notes: await Promise.all((server.notes?.collections ?? []).map(describe)),
    place: (await api.getCollection(record)).documents?.filing?.places[0]?.id,
  };
  await laptop.engine.close();
  return { dir: laptop.dir, vault: laptop.vault, layout };
}
