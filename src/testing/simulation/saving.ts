import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SatchelError, type ErrorCode } from '../../domain/errors.ts';
import type { Ref } from '../../domain/values.ts';
import type { RecordView, Saved } from '../../engine/features/records/views.ts';
import type { RecordAddress } from '../../engine/runtime/lookups.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import type { Kind } from './adapter.ts';
import type { Cells, Item } from './ledger/facts.ts';
import { fieldNamed, fileName, toCells, toChanges } from './screen.ts';
import type { Change } from './steps.ts';
import { candidates, editedCells, newCells, NOTE_FIELD, type Laptop, type World } from './world.ts';

// What users save. Each step tells the ledger what they saw and meant.

interface Opened {
  readonly item: Item & { readonly kind: Kind };
  readonly record: RecordView;
  readonly address: RecordAddress;
  readonly shown: Cells;
}

/** Null where Satchel declines for this reason, which a user would accept. */
export async function unless<T>(code: ErrorCode, call: Promise<T>): Promise<T | null> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof SatchelError && error.code === code) return null;
    throw error;
  }
}

async function open(
  world: World,
  laptop: Laptop,
  kinds: readonly Kind[],
  choice: number,
): Promise<Opened | null> {
  for (const item of candidates(world, kinds, choice)) {
    const { connectionId, collectionId } = laptop.layout[item.kind];
    const isKnown = item.consent.has(laptop.who) && item.localId !== null;
    for (const id of [
      ...(isKnown ? [item.localId] : []),
      ...item.copies.keys(),
      ...item.formerIds,
    ]) {
      const address = { connectionId, collectionId, id };
      const record = await unless('not-found', laptop.engine.api.getRecord(address));
      if (!record?.canEdit) continue;
      return { item, record, address, shown: toCells(world, laptop, item.kind, record.values) };
    }
  }
  return null;
}

/** An edit makes no entry where Satchel finds nothing to change. The ledger owes it all the same. */
function noteSaved(
  { ledger }: World,
  { who }: Laptop,
  item: Item,
  entryId: string | null,
  cells: Cells,
  shown: Cells = {},
): void {
  ledger.saved(who, item, entryId ?? randomUUID(), cells, shown);
}

async function saveNew(
  world: World,
  laptop: Laptop,
  kind: Kind,
  cells: Cells,
  linked: Opened | null,
): Promise<Saved> {
  const { server } = world;
  const { api } = laptop.engine;
  const { connectionId, collectionId } = laptop.layout[kind];
  if (kind === 'record') {
    const values = Object.entries({ ...server.required, ...cells }).map(
      ([name, value]) => [fieldNamed(laptop.layout[kind], name).id, value] as const,
    );
    return api.createRecord({ connectionId, collectionId, values: Object.fromEntries(values) });
  }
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
  laptop: Laptop,
  kind: Kind,
  change: Change,
): Promise<void> {
  const cells = newCells(world, kind, change.value);
  const linked = kind === 'activity' ? await open(world, laptop, ['record'], change.item) : null;
  // With its types forbidden, no activity can be scheduled.
  const saved = await unless('unsupported', saveNew(world, laptop, kind, cells, linked));
  if (!saved) return;
  const { record, entryId } = saved;
  noteSaved(world, laptop, world.ledger.newItem(kind, record.id, linked?.item), entryId, cells);
  world.count('saved creates');
}

export async function edit(
  world: World,
  laptop: Laptop,
  change: Change,
  whileOpen?: (item: Opened['item']) => Promise<void>,
): Promise<void> {
  const opened = await open(world, laptop, ['record', 'activity'], change.item);
  if (!opened) return;
  const { item, record, address, shown } = opened;
  await whileOpen?.(item);
  const cells = editedCells(world, item.kind, shown, change);
  if (Object.entries(cells).every(([name, value]) => shown[name] === value)) return;
  const { api } = laptop.engine;
  const { label, fields } = world.server.activity;
  const form = { ...address, seen: record.values };
  const [note, due] = [label, cycle(fields, 0)].map((name) => cells[name] ?? undefined);
  const saved = await unless(
    'not-found',
    item.kind === 'record'
      ? api.editRecord({ ...form, changes: toChanges(world, laptop, cells, shown) })
      : api.updateActivity({ ...form, note, due }),
  );
  if (!saved) return;
  noteSaved(world, laptop, item, saved.entryId, cells, shown);
  const isList = world.server.listField?.members.some((member) => member in cells);
  world.count(isList ? 'saved edits of a list' : 'saved edits');
}

export async function cancel(world: World, laptop: Laptop, change: Change): Promise<void> {
  const opened = await open(world, laptop, ['activity'], change.item);
  if (!opened) return;
  const { ledger } = world;
  const { who, engine } = laptop;
  const { item, record, address, shown } = opened;
  const before = await engine.api.listOutbox();
  // Not every platform can delete.
  if ((await unless('unsupported', engine.api.cancelActivity(address))) === null) return;
  const after = await engine.api.listOutbox();
  // Cancelling what has not left is a way to discard it.
  for (const { id, record: own } of before) {
    if (own.id === record.id && !after.some((entry) => entry.id === id)) ledger.discarded(who, id);
  }
  const removal = after.find(({ id }) => !before.some((entry) => entry.id === id));
  const isOwnCopy = [...item.copies.values()].some(({ made }) => made.by === who);
  ledger.consent(who, item, shown);
  if (removal || isOwnCopy) {
    ledger.cancelled(who, item, removal?.id ?? '', record.id === item.localId ? null : record.id);
  }
  world.count('saved cancellations');
}

export async function attach(world: World, laptop: Laptop, change: Change): Promise<void> {
  const opened = await open(world, laptop, ['record'], change.item);
  if (!opened) return;
  const text = world.newText('Note');
  const path = join(world.root, fileName(text));
  writeFileSync(path, text);
  const { place } = laptop.layout;
  const { entryId } = await laptop.engine.api.attachFile({ ...opened.address, path, place });
  noteSaved(world, laptop, world.ledger.newItem('file', entryId, opened.item), entryId, {
    [NOTE_FIELD]: text,
  });
  world.count('saved files');
}

async function logActivity(
  world: World,
  laptop: Laptop,
  { record }: Opened,
  planned: Opened | null,
  note: string,
): Promise<string | null> {
  const { api } = laptop.engine;
  const { connectionId } = record;
  const { type, choices = {} } = world.server.logging ?? {};
  const { collections } = await api.getLogging({ connectionId });
  const form = collections.find(({ title }) => title === type);
  if (!form) return null;
  const entered = form.fields.map(({ id, name, options = [] }): [string, Ref[]] => [
    id,
    options.filter(({ label }) => label === choices[name]).map((option) => ({ id: option.id })),
  ]);
  const { entryId } = await api.logActivity({
    id: randomUUID(),
    connectionId,
    collectionId: form.id,
    at: new Date(world.clock.time + laptop.skewMs).toISOString(),
    links: [{ id: record.id, collection: record.collectionId }],
    completes: planned && { id: planned.record.id },
    entered: Object.fromEntries(entered.filter(([, chosen]) => chosen.length > 0)),
    note,
  });
  // Completing it may take it off the platform.
  if (planned) world.ledger.consent(laptop.who, planned.item, planned.shown);
  world.count('saved logged activities');
  return entryId;
}

/** The note of a completed activity joins the activity's own. */
async function complete(world: World, laptop: Laptop, planned: Opened): Promise<void> {
  const { api } = laptop.engine;
  const { item, address, shown } = planned;
  const note = world.newText('Note');
  const saved = await unless('unsupported', api.completeActivity({ ...address, note }));
  if (!saved) return;
  world.count('saved completions');
  const { label } = world.server.activity;
  const joined = toCells(world, laptop, 'activity', (await api.getRecord(address)).values)[label];
  const text = joined?.includes(note) ? joined : note;
  noteSaved(world, laptop, item, saved.entryId, { [label]: text }, shown);
}

/** Logs an activity, comments or completes an activity, as the platform allows. */
export async function writeNote(world: World, laptop: Laptop, change: Change): Promise<void> {
  const { logging, notes } = world.server;
  const completes = !notes || change.field % 2 === 0;
  const planned = completes ? await open(world, laptop, ['activity'], change.value) : null;
  if (planned && !logging) return complete(world, laptop, planned);
  const opened = notes && (await open(world, laptop, ['record'], change.item));
  if (!opened) return;
  const text = world.newText('Note');
  const entryId = logging
    ? await logActivity(world, laptop, opened, planned, text)
    : (await laptop.engine.api.addComment({ ...opened.address, text })).entryId;
  if (entryId === null) return;
  noteSaved(world, laptop, world.ledger.newItem('note', entryId, opened.item), entryId, {
    [NOTE_FIELD]: text,
  });
  if (!logging) world.count('saved comments');
}
