import { actedOn } from '../../domain/history.ts';
import type { Walk } from '../../domain/pull-state.ts';
import {
  countOnServer,
  forgetUnseenSkipped,
  pullStateOf,
  unseenIds,
} from '../../store/mirror/pull-states.ts';
import { linkTarget, recordById } from '../../store/mirror/records.ts';
import { removeRemote } from '../../store/overlay.ts';
import { pushIfAsked } from '../push/push.ts';
import { storeWithinLimit } from './limit.ts';
import { readByIds } from './read-by-ids.ts';
import type { Pull } from './read-pages.ts';

/** Fewer than this is ordinary tidying, however small the collection. */
const MASS_DELETION_FLOOR = 10;

export type Reconciled =
  | { readonly kind: 'checked'; /** Unlisted, yet still there. */ readonly survivors: number }
  | { readonly kind: 'mass-deletion'; readonly absent: number; readonly held: number };

/** A record's history goes with it, with no question of its own. */
function dropOrphanedVersions({ context: { store }, collection }: Pull): void {
  const catalog = store.catalog();
  const orphans = unseenIds(store.mirror, collection.key).filter((id) => {
    const values = recordById(store.mirror, catalog, collection.key, id)?.values ?? {};
    return !actedOn(collection, values).some((recordId) =>
      linkTarget(store.mirror, catalog, collection.connectionId, recordId),
    );
  });
  removeRemote(store, collection, orphans);
}

/** Reads by id each mirrored record that a full scan did not meet, and deletes the confirmed. */
export async function reconcile(pull: Pull, walk: Walk): Promise<Reconciled> {
  const { context, collection } = pull;
  const { store } = context;
  if (pull.limit) forgetUnseenSkipped(store.mirror, collection.key);
  if (collection.historyOf) dropOrphanedVersions(pull);
  const absent = unseenIds(store.mirror, collection.key);
  if (collection.transient && !walk.access) {
    removeRemote(store, collection, absent);
    if (absent.length > 0) context.changed('records');
    return { kind: 'checked', survivors: 0 };
  }
  return confirmAbsent(pull, absent, walk);
}

/** Reads these records by id. It stores those that still exist, and deletes the rest. */
export async function confirmAbsent(
  pull: Pull,
  absent: readonly string[],
  { access }: Walk,
): Promise<Reconciled> {
  const { context, collection } = pull;
  const { store } = context;
  const held = countOnServer(store.mirror, collection.key);
  const { deletionsApproved } = pullStateOf(store.mirror, collection.key);
  const isMost = (count: number): boolean =>
    !deletionsApproved &&
    ((count >= MASS_DELETION_FLOOR && count > held / 2) ||
      (count === held && access !== undefined));
  const gone: string[] = [];
  let survivors = 0;
  for await (const batch of readByIds(context, collection, absent)) {
    storeWithinLimit(pull, batch.found);
    survivors += batch.found.length;
    gone.push(...batch.gone);
    // With no survivor so far, there is no need to read thousands more before asking.
    if (isMost(survivors === 0 ? absent.length : gone.length)) {
      return { kind: 'mass-deletion', absent: absent.length - survivors, held };
    }
    await pushIfAsked(context);
  }
  removeRemote(store, collection, gone);
  if (absent.length > 0) context.changed('records');
  return { kind: 'checked', survivors };
}
