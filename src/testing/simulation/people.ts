import { SatchelError } from '../../domain/errors.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import type { EntryView } from '../../engine/features/outbox/views.ts';
import type { RecordView, Saved } from '../../engine/features/records/views.ts';
import type { Cells, Kind } from './adapter.ts';
import type { Item } from './ledger.ts';
import type { Change } from './steps.ts';
import {
  addressOf,
  fieldNamed,
  fieldNames,
  isAt,
  newCells,
  newValue,
  toCells,
  type Profile,
  type World,
} from './world.ts';

// What the two users and the third party do. Each tells the ledger what they saw and meant.

/** Low numbers choose recent items, which are the ones with work in flight. */
function choose(items: readonly Item[], { item }: Change): Item | undefined {
  return items.length > 0 ? cycle(items.toReversed(), item) : undefined;
}

async function shownTo(profile: Profile, item: Item): Promise<RecordView | null> {
  try {
    return await profile.engine.api.getRecord(addressOf(profile, item));
  } catch (error) {
    if (error instanceof SatchelError && error.code === 'not-found') return null;
    throw error;
  }
}

async function open(
  world: World,
  profile: Profile,
  change: Change,
  kind?: Kind,
): Promise<{ item: Item; record: RecordView } | null> {
  const shown = new Map<Item, RecordView>();
  for (const item of world.ledger.items.filter((item) => item.kind === (kind ?? item.kind))) {
    const record = await shownTo(profile, item);
    if (record?.canEdit) shown.set(item, record);
  }
  const item = choose([...shown.keys()], change);
  const record = item && shown.get(item);
  return item && record ? { item, record } : null;
}

async function saveNew(
  world: World,
  profile: Profile,
  kind: Kind,
  cells: Cells,
  change: Change,
): Promise<Saved> {
  const { server } = world;
  const { api } = profile.engine;
  const { connectionId, collectionId } = profile.collections[kind];
  if (kind === 'record') {
    const values = Object.entries({ ...server.required, ...cells }).map(
      ([name, value]) => [fieldNamed(profile, kind, name).id, value] as const,
    );
    return api.createRecord({ connectionId, collectionId, values: Object.fromEntries(values) });
  }
  const linked = await open(world, profile, change, 'record');
  return api.scheduleActivity({
    connectionId,
    type: server.activityType,
    note: cells[server.activity.label] ?? '',
    due: cells[cycle(server.activity.fields, 0)] ?? '',
    links: linked ? [linked.record] : [],
  });
}

export async function create(
  world: World,
  profile: Profile,
  kind: Kind,
  change: Change,
): Promise<void> {
  const cells = newCells(world, kind, change.value);
  const { record } = await saveNew(world, profile, kind, cells, change);
  const origin = { who: profile.who, localId: record.id };
  world.ledger.edited(profile.who, { kind, origin, remoteId: null, cells: null }, cells, {});
  world.count('saved creates');
}

export async function edit(
  world: World,
  profile: Profile,
  change: Change,
  whileOpen?: (item: Item) => Promise<void>,
): Promise<void> {
  const opened = await open(world, profile, change);
  if (!opened) return;
  const { item, record } = opened;
  await whileOpen?.(item);
  if (!(await shownTo(profile, item))) return;
  const name = cycle(fieldNames(world, item.kind), change.field);
  const value = newValue(world, item.kind, name, change.value);
  const { api } = profile.engine;
  const form = { ...addressOf(profile, item), seen: record.values };
  const saved = await (item.kind === 'record'
    ? api.editRecord({ ...form, changes: { [fieldNamed(profile, 'record', name).id]: value } })
    : api.updateActivity({
        ...form,
        [name === world.server.activity.label ? 'note' : 'due']: value,
      }));
  const shown = toCells(world, profile, item.kind, record.values)[name] ?? null;
  if (shown === value) return;
  if (saved.entryId === null) world.ledger.violations.push(`An edit of ${name} was not saved.`);
  if (saved.record.pending === null) world.ledger.tookBack(profile.who, item, name, value);
  else world.ledger.edited(profile.who, item, { [name]: value }, { [name]: shown });
  world.count('saved edits');
}

export async function cancel(world: World, profile: Profile, change: Change): Promise<void> {
  const opened = await open(world, profile, change, 'activity');
  if (!opened) return;
  const { item, record } = opened;
  try {
    await profile.engine.api.cancelActivity(addressOf(profile, item));
  } catch (error) {
    // Not every platform can delete.
    if (error instanceof SatchelError && error.code === 'unsupported') return;
    throw error;
  }
  world.ledger.cancelled(profile.who, item, toCells(world, profile, 'activity', record.values));
  world.count('saved cancellations');
}

export function changeRemotely(
  world: World,
  change: Change,
  how: 'edit' | 'remove',
  only?: Item,
): void {
  const item =
    only ??
    choose(
      world.ledger.items.filter(({ cells }) => cells),
      change,
    );
  if (!item?.remoteId || !item.cells) return;
  const shelf = world.server[item.kind];
  const name = cycle(fieldNames(world, item.kind), change.field);
  if (how === 'remove') shelf.remove(item.remoteId);
  else shelf.edit(item.remoteId, { [name]: newValue(world, item.kind, name, change.value) });
  world.ledger.observe(null);
  world.count('third-party changes');
}

async function resolve(
  world: World,
  profile: Profile,
  item: Item,
  entry: EntryView,
  keep: 'mine' | 'theirs',
): Promise<void> {
  const disputed = entry.fields.filter(({ theirs }) => theirs !== undefined);
  const choices = Object.fromEntries(disputed.map(({ field }) => [field.id, keep]));
  await profile.engine.api.resolveConflict({ id: entry.id, choices });
  for (const { field, mine, theirs = null } of disputed) {
    const cell = (value: typeof mine): string | null =>
      toCells(world, profile, item.kind, { [field.id]: value })[field.name] ?? null;
    if (keep === 'mine') world.ledger.allow(profile.who, item, { [field.name]: cell(theirs) });
    else world.ledger.withdraw(profile.who, item, field.name, cell(mine));
  }
  world.count('conflicts resolved');
}

/** Goes through the outbox. Asked whether something arrived, the user looks, and tells the truth. */
export async function decide(
  world: World,
  profile: Profile,
  keep: 'mine' | 'theirs',
): Promise<void> {
  const { api } = profile.engine;
  for (const entry of await api.listOutbox()) {
    const { id, candidates } = entry;
    const item = world.ledger.items.find((other) => isAt(other, profile, entry.record));
    if (!item || !entry.needsUser) continue;
    if (entry.state === 'conflict') await resolve(world, profile, item, entry, keep);
    else if (candidates?.some((candidate) => candidate.id === item.remoteId)) {
      await api.confirmArrived({ id, candidateId: item.remoteId });
    } else if (candidates ? item.remoteId === null : entry.op !== 'delete')
      await api.retryEntry({ id });
    if (candidates) world.count('questions put to the user');
  }
}
