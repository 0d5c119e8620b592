import { cycle } from '../../sandbox/kit/random.ts';
import type { Kind } from './adapter.ts';
import type { Cells, Item, Work } from './ledger/facts.ts';
import type { Change } from './steps.ts';
import { respelled } from './texts.ts';
import { candidates, editedCells, newCells, type World } from './world.ts';

// What happens in the platform's own app. Some of it looks very like what a user has not sent yet.

function unsentWork({ ledger, laptops }: World): Work[] {
  return laptops.flatMap(({ who }) => ledger.owed(who));
}

function unsentCells(world: World, item: Item | undefined): Cells {
  const works = unsentWork(world).filter((work) => work.item === item);
  return Object.fromEntries(works.flatMap(({ field, value }) => (field ? [[field, value]] : [])));
}

function onServer<K extends Kind>(world: World, kinds: readonly K[], choice: number) {
  return candidates(world, kinds, choice).find(({ copies }) => copies.size > 0);
}

function noteChange(world: World): void {
  world.ledger.observe(null);
  world.count('changes by a colleague');
}

export function addRemotely(world: World, kind: Kind, change: Change): void {
  const { label } = world.server[kind];
  const model = unsentWork(world).findLast(({ item }) => item.kind === kind && !item.copies.size);
  const like = change.value > 3 ? unsentCells(world, model?.item) : {};
  const cells = newCells(world, kind, change.value);
  const alike = Object.keys(cells).map((name) => [name, like[name] ?? null] as const);
  const text = like[label];
  world.server[kind].add(
    text
      ? {
          ...cells,
          ...Object.fromEntries(alike.filter(([, value]) => value)),
          [label]: respelled(text, change.value),
        }
      : cells,
  );
  noteChange(world);
}

/** Writes, in a field with an unsent text, one that is nearly the same. False if there is none. */
function echo(world: World, choice: number): boolean {
  const { item, field, value } =
    unsentWork(world).findLast((work) => work.item.copies.size > 0 && work.value?.includes('%')) ??
    {};
  const [id] = item?.copies.keys() ?? [];
  if (!id || !field || !value || (item?.kind !== 'record' && item?.kind !== 'activity'))
    return false;
  world.server[item.kind].edit(id, { [field]: respelled(value, choice) });
  noteChange(world);
  return true;
}

export function changeRemotely(
  world: World,
  change: Change,
  how: 'edit' | 'remove',
  only?: Item & { readonly kind: Kind },
): void {
  if (how === 'edit' && !only && change.value > 4 && echo(world, change.field)) return;
  const item = only ?? onServer(world, ['record', 'activity'], change.item);
  const [copy] = item?.copies ?? [];
  if (!item || !copy) return;
  const [id, { cells: now }] = copy;
  const { listField, [item.kind]: shelf } = world.server;
  const cells = editedCells(world, item.kind, { ...now, ...unsentCells(world, item) }, change);
  if (how === 'remove') shelf.remove(id);
  else if (listField?.members.some((member) => member in cells)) {
    const held = listField.members.filter((member) => member in cells === !now[member]);
    listField.set(id, held);
  } else shelf.edit(id, cells);
  noteChange(world);
}

/** A colleague writes it, or the connected user does, about something else. */
export function writeNoteRemotely(world: World, change: Change): void {
  const idOf = (item: Item | undefined) => item && cycle([...item.copies.keys()], 0);
  const recordId = idOf(onServer(world, ['record'], change.item));
  if (!world.server.notes || !recordId) return;
  const like = unsentWork(world).findLast(({ item }) => item.kind === 'note')?.value;
  world.server.notes.add({
    text: like && change.value > 3 ? respelled(like, change.value) : world.newText('Note'),
    recordId,
    completes: change.field % 2 ? undefined : idOf(onServer(world, ['activity'], change.value)),
    isOwn: change.field > 3,
  });
  noteChange(world);
}
