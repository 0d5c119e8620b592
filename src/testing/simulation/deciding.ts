import { DAY } from '../../domain/clock.ts';
import type { Ref } from '../../domain/values.ts';
import type { EntryView } from '../../engine/features/outbox/views.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import { online } from './laptops.ts';
import type { Item } from './ledger/facts.ts';
import { isAbout } from './ledger/promises.ts';
import { unless } from './saving.ts';
import { kindOf, toCells } from './screen.ts';
import type { Laptop, World } from './world.ts';

// What users do in the outbox. Asked about the platform, they look there and tell the truth.

const UNDO_MS = 30 * DAY;

function itemOf({ ledger }: World, { who }: Laptop, entry: EntryView): Item | undefined {
  const own = ledger.of(who).find(({ entryId }) => entryId === entry.id);
  return own?.item ?? ledger.items.find((item) => isAbout(item, entry.record.id));
}

async function resolve(
  world: World,
  laptop: Laptop,
  item: Item,
  entry: EntryView,
  keep: 'mine' | 'theirs',
): Promise<void> {
  const disputed = entry.fields.filter(({ theirs }) => theirs !== undefined);
  const choices = Object.fromEntries(disputed.map(({ field }) => [field.id, keep]));
  await laptop.engine.api.resolveConflict({ id: entry.id, choices });
  const values = Object.fromEntries(
    disputed.map(({ field, theirs }) => [field.id, theirs ?? null]),
  );
  const theirs = toCells(world, laptop, kindOf(laptop, entry) ?? 'record', values, true);
  if (keep === 'mine') world.ledger.consent(laptop.who, item, theirs);
  world.ledger.resolved(laptop.who, entry.id, Object.keys(theirs), keep === 'mine');
  world.count('conflicts resolved');
}

async function answer(world: World, { who, engine }: Laptop, item: Item, entry: EntryView) {
  const { id, candidates } = entry;
  const [anyCopy] = item.copies.keys();
  const offered = candidates?.find((candidate) => item.copies.has(candidate.id))?.id;
  world.count('questions answered');
  if (anyCopy === undefined) return engine.api.retryEntry({ id });
  // A user who finds the record without all that they typed says which one it is.
  const isWhole = !world.ledger.owed(who).some((work) => work.entryId === id);
  const candidateId = offered ?? (isWhole ? null : anyCopy);
  // Satchel may want a sync before it takes the answer.
  await unless('invalid-input', engine.api.confirmArrived({ id, candidateId }));
}

/** The user copies a held activity's notes into the platform's own app, unless that was done. */
function enterByHand(world: World, { who }: Laptop, item: Item, entry: EntryView): void {
  const { ledger, server } = world;
  const linked = entry.fields.flatMap(({ mine }) => (Array.isArray(mine) ? (mine as Ref[]) : []));
  const idOf = (kind: Item['kind']): string | undefined =>
    ledger.items
      .filter((each) => each.kind === kind && linked.some(({ id }) => isAbout(each, id)))
      .flatMap(({ copies }) => [...copies.keys()])[0];
  const [recordId, text] = [idOf('record'), ledger.of(who, item)[0]?.value];
  if (item.copies.size > 0 || !recordId || !text) return;
  server.notes?.add({ text, recordId, completes: idOf('activity'), isOwn: true });
  ledger.observe(ledger.watch(who));
  world.count('activities entered by hand');
}

/** The user has seen what became of the record, and wants it removed all the same. */
function insistOnRemoval({ ledger }: World, { who }: Laptop, item: Item): void {
  for (const { earlier, cells } of item.copies.values()) {
    for (const each of [...earlier, cells]) ledger.consent(who, item, each);
  }
}

/** Goes through every change that waits for the user. Says whether there was any. */
export async function decide(
  world: World,
  laptop: Laptop,
  keep: 'mine' | 'theirs',
): Promise<boolean> {
  const { api } = laptop.engine;
  const asked = (await api.listOutbox()).filter(({ needsUser }) => needsUser);
  for (const [index, { id }] of asked.entries()) {
    // An answer can change the entries after it.
    const entry = (index === 0 ? asked : await api.listOutbox()).find((each) => each.id === id);
    const item = entry?.needsUser && itemOf(world, laptop, entry);
    if (!entry || !item) continue;
    if (entry.state === 'conflict') await resolve(world, laptop, item, entry, keep);
    else if (entry.state === 'held' && !entry.candidates) enterByHand(world, laptop, item, entry);
    else if (entry.candidates) await answer(world, laptop, item, entry);
    else {
      if (entry.op === 'delete') insistOnRemoval(world, laptop, item);
      await api.retryEntry({ id });
    }
  }
  return asked.length > 0;
}

export async function discardEntry(world: World, laptop: Laptop, entryId: string): Promise<void> {
  await online(world, laptop.engine.api.discardEntry({ id: entryId }));
  world.ledger.discarded(laptop.who, entryId);
  laptop.discards.push({ entryId, at: world.clock.time });
}

export async function discard(world: World, laptop: Laptop, which: number): Promise<void> {
  const entries = await laptop.engine.api.listOutbox();
  if (entries.length === 0) return;
  await discardEntry(world, laptop, cycle(entries.toReversed(), which).id);
  world.count('discards');
}

export async function undo(world: World, laptop: Laptop): Promise<void> {
  const { api } = laptop.engine;
  const last = laptop.discards.pop();
  if (!last || world.clock.time - last.at >= UNDO_MS) return;
  if ((await unless('not-found', api.restoreEntry({ id: last.entryId }))) === null) {
    world.ledger.violations.push(`Laptop ${laptop.who} forgot a discard in under 30 days.`);
  }
  const unsent = (await api.listOutbox()).map(({ id }) => id);
  world.ledger.restored(laptop.who, last.entryId, unsent);
  world.count('discards undone');
}
