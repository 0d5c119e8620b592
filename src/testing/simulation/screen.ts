import { readdirSync, readFileSync, rmSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Field } from '../../domain/fields.ts';
import type { Changes, Ref } from '../../domain/values.ts';
import type { EntryView } from '../../engine/features/outbox/views.ts';
import type { Kind } from './adapter.ts';
import type { Cells, Row } from './ledger/facts.ts';
import type { Screen, Unsent } from './ledger/promises.ts';
import { noteIn } from './texts.ts';
import {
  fieldNames,
  memberCells,
  noteRows,
  NOTE_FIELD,
  type Described,
  type Laptop,
  type World,
} from './world.ts';

// Puts what Satchel shows into the ledger's terms, and a user's cells into Satchel's.

export function fieldNamed({ fields }: Described, name: string): Field {
  const field = fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`The adapter names a field "${name}" that Satchel does not show.`);
  return field;
}

/** With `only`, the fields that `values` lacks are left out, rather than empty. */
export function toCells(
  world: World,
  laptop: Laptop,
  kind: Kind,
  values: Changes,
  only = false,
): Cells {
  const cells: Record<string, string | null> = {};
  for (const name of fieldNames(world, kind)) {
    const { id } = fieldNamed(laptop.layout[kind], name);
    if (only && !(id in values)) continue;
    const value = values[id];
    cells[name] = typeof value === 'string' ? value.replace(/<\/?p>/g, '') : null;
  }
  const { listField } = world.server;
  const list = kind === 'record' && listField && fieldNamed(laptop.layout[kind], listField.name);
  if (!list || (only && !(list.id in values))) return cells;
  const held = ((values[list.id] ?? []) as Ref[]).map(
    ({ id }) => list.options?.find((option) => option.id === id)?.label ?? id,
  );
  return { ...cells, ...memberCells(world.server, held) };
}

/** What a record's form saves, when it showed `shown` and the user changed `cells`. */
export function toChanges(world: World, laptop: Laptop, cells: Cells, shown: Cells): Changes {
  const { listField } = world.server;
  const changes = Object.entries(cells).map(([name, value]) => {
    if (!listField?.members.includes(name))
      return [fieldNamed(laptop.layout.record, name).id, value];
    const { id, options = [] } = fieldNamed(laptop.layout.record, listField.name);
    const chosen = options.filter(({ label }) => ({ ...shown, ...cells })[label]);
    return [id, chosen.map((option) => ({ id: option.id }))];
  });
  return Object.fromEntries(changes) as Changes;
}

export function kindOf({ layout }: Laptop, { record }: EntryView): Kind | undefined {
  const kinds = ['record', 'activity'] as const;
  return kinds.find((kind) => layout[kind].collectionId === record.collectionId);
}

/** The contents of the unsent files, as the export of unsent work gives them. */
async function unsentFiles({ root }: World, { engine }: Laptop): Promise<string[]> {
  const dir = join(root, 'export');
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(join(dir, 'unsent files'), { recursive: true });
  await engine.api.saveUnsent({ path: join(dir, 'unsent.json') });
  return readdirSync(join(dir, 'unsent files')).map((name) =>
    readFileSync(join(dir, 'unsent files', name), 'utf8'),
  );
}

export function fileName(text: string): string {
  return `${/\d+/.exec(text)?.[0]}.txt`;
}

export async function readOutbox(world: World, laptop: Laptop): Promise<Unsent[]> {
  const entries = await laptop.engine.api.listOutbox();
  const files = entries.some(({ op }) => op === 'attach') ? await unsentFiles(world, laptop) : [];
  const cellsOf = (entry: EntryView): Cells => {
    if (entry.op === 'attach') {
      const text = files.find((content) => entry.summary.includes(` ${fileName(content)}`));
      return { [NOTE_FIELD]: text ?? null };
    }
    const mine = Object.fromEntries(entry.fields.map((each) => [each.field.id, each.mine]));
    const kind = kindOf(laptop, entry);
    if (kind) return toCells(world, laptop, kind, mine, entry.op !== 'create');
    return { [NOTE_FIELD]: noteIn(JSON.stringify(mine)) };
  };
  return entries.map((entry) => ({
    id: entry.id,
    summary: entry.summary,
    recordId: entry.record.id,
    isRemoval: entry.op === 'delete',
    isRejected: entry.state === 'rejected',
    needsUser: entry.needsUser,
    isExplained: entry.state === 'held' || !!(entry.needsUser ? entry.error : entry.waitingFor),
    cells: cellsOf(entry),
  }));
}

export async function readMirror(world: World, laptop: Laptop): Promise<Row[]> {
  const { layout, engine } = laptop;
  const pulled = async ({ connectionId, collectionId }: Described) => {
    const view = { connectionId, collectionId };
    const { rows } = await engine.api.getViewPage({ view, limit: 1000 });
    return rows.filter(({ id, pending }) => !(pending && id.startsWith('local-')));
  };
  const rows: Row[] = [];
  for (const kind of ['record', 'activity'] as const) {
    const { label } = world.server[kind];
    for (const { id, values } of await pulled(layout[kind])) {
      rows.push({ kind, id, label, cells: toCells(world, laptop, kind, values) });
    }
  }
  for (const described of layout.notes) {
    const field = fieldNamed(described, world.server.notes?.field ?? '').id;
    // An activity type's view also lists the records delivered for it, which have their own turn.
    const notes = (await pulled(described)).filter(
      (row) => row.collectionId === described.collectionId,
    );
    const contents = notes.map(({ id, values }) => ({ id, content: String(values[field]) }));
    rows.push(...noteRows('note', contents));
  }
  return rows;
}

export async function readScreen(world: World, laptop: Laptop): Promise<Screen> {
  return { outbox: await readOutbox(world, laptop), mirror: await readMirror(world, laptop) };
}
