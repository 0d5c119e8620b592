import { deepStrictEqual } from 'node:assert';
import { isLocalId } from '../../domain/outbox.ts';
import type { EntryView } from '../../engine/features/outbox/views.ts';
import type { Cells, Kind } from './adapter.ts';
import { isAt, toCells, type Profile, type World } from './world.ts';

/** Fields with unsent work show that work, so they are left out on both sides. */
async function checkMirror(
  world: World,
  profile: Profile,
  kind: Kind,
  outbox: readonly EntryView[],
): Promise<void> {
  const { connectionId, collectionId } = profile.collections[kind];
  const settled = (id: string, cells: Cells): [string, Cells] => {
    const unsent = outbox
      .filter(({ record }) => record.id === id && record.collectionId === collectionId)
      .flatMap(({ fields }) => fields.map(({ field }) => field.name));
    return [
      id,
      Object.fromEntries(Object.entries(cells).filter(([name]) => !unsent.includes(name))),
    ];
  };
  const { rows } = await profile.engine.api.listRecords({ connectionId, collectionId });
  const mirrored = rows
    .filter(({ id }) => !isLocalId(id) || !outbox.some(({ record }) => record.id === id))
    .map(({ id, values }) => settled(id, toCells(world, profile, kind, values)));
  const actual = world.server[kind].list().map(({ id, cells }) => settled(id, cells));
  deepStrictEqual(Object.fromEntries(mirrored), Object.fromEntries(actual));
}

function unpaidDebts(world: World, profile: Profile, outbox: readonly EntryView[]): string[] {
  return [...world.ledger.debts].flatMap(({ who, item, owed }) => {
    if (who !== profile.who || (owed === 'removal' && !item.cells)) return [];
    const isWaiting = outbox.some(({ op, record, fields }) => {
      if (!isAt(item, profile, record)) return false;
      if (typeof owed === 'string') return op === (owed === 'create' ? 'create' : 'delete');
      const draft = Object.fromEntries(fields.map(({ field, mine }) => [field.id, mine]));
      const isInDraft = op === 'create' || fields.some(({ field }) => field.name === owed.field);
      return isInDraft && toCells(world, profile, item.kind, draft)[owed.field] === owed.value;
    });
    return isWaiting ? [] : [`Profile ${who} lost ${JSON.stringify(owed)} of a ${item.kind}.`];
  });
}

/** What must hold once the faults have stopped and both profiles have synced. */
export async function judge(world: World): Promise<void> {
  const violations = [...world.ledger.violations];
  if (violations.length > 0) throw new Error(violations.join('\n'));
  for (const profile of world.profiles) {
    const outbox = await profile.engine.api.listOutbox();
    const stuck = outbox.filter(({ needsUser, waitingFor, error }) =>
      needsUser ? !error : !waitingFor,
    );
    violations.push(
      ...stuck.map(({ summary, state }) => `"${summary}" is ${state} for no reason.`),
    );
    if (outbox.length > 0 && (await profile.engine.api.getStatus()).failed === 0) {
      violations.push(`Profile ${profile.who} has stuck work that its status does not show.`);
    }
    violations.push(...unpaidDebts(world, profile, outbox));
    await checkMirror(world, profile, 'record', outbox);
    await checkMirror(world, profile, 'activity', outbox);
    world.count('entries left waiting for their user', outbox.length);
  }
  if (violations.length > 0) throw new Error(violations.join('\n'));
}
