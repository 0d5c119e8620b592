import { isMirrored, type Connection } from '../../../domain/connections.ts';
import type { Problem } from '../../../domain/errors.ts';
import { needsUser } from '../../../domain/outbox.ts';
import { listConnections, savedSchema } from '../../../store/journal/connections.ts';
import { openEntries } from '../../../store/journal/outbox.ts';
import { recordCounts, type StoredCollection } from '../../../store/mirror/catalog.ts';
import { countOwed } from '../../../store/mirror/owed-details.ts';
import { pullStateOf, syncStateOf } from '../../../store/mirror/pull-states.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { settingsOf } from '../settings/layers.ts';
import { statusLine, type NamedTrouble } from './status-line.ts';
import type { ConnectionStatus, Status } from './views.ts';

type Trouble = Pick<NamedTrouble, 'kind' | 'code' | 'message'>;

function troubleOf(
  { store }: ReadContext,
  collection: StoredCollection,
  count: number,
): Trouble | null {
  const { problem, doubt, walk, scannedAt } = pullStateOf(store.mirror, collection.key);
  if (collection.unreadable) {
    // Once it has no records here, there is nothing left to be out of date.
    const isSettled =
      collection.unreadable.code === 'not-found' && (count === 0 || collection.auxiliary);
    return isSettled ? null : { kind: 'failed', ...collection.unreadable };
  }
  if (problem) return { kind: 'failed', ...problem };
  if (doubt) return doubt;
  if (walk || scannedAt === null) return { kind: 'not-pulled', message: 'Not fully pulled yet.' };
  return lackOfDetails(countOwed(store.mirror, collection.key));
}

function lackOfDetails({ toCome, refused }: ReturnType<typeof countOwed>): Trouble | null {
  if (toCome > 0) {
    const message = `The details of ${toCome.toLocaleString('en')} are still to come, newest first.`;
    return { kind: 'details-owed', message };
  }
  const message = `The platform lists ${refused.toLocaleString('en')} whose details it does not give you. Satchel asks again daily.`;
  return refused > 0 ? { kind: 'failed', code: 'forbidden', message } : null;
}

function troublesOf(context: ReadContext, connection: Connection): NamedTrouble[] {
  const { store } = context;
  const counts = recordCounts(store.mirror);
  const stored = store.catalog().of(connection.id);
  const ofStored = stored.flatMap((collection) => {
    // A collection's own trouble speaks for its history too.
    const owner = stored.find(({ id }) => id === collection.historyOf);
    if (owner && troubleOf(context, owner, counts.get(owner.key) ?? 0)) return [];
    const trouble = troubleOf(context, collection, counts.get(collection.key) ?? 0);
    return trouble ? [{ ...trouble, collectionId: collection.id, title: collection.title }] : [];
  });
  const neverReadable = (savedSchema(store.journal, connection.id)?.unreadable ?? [])
    .filter(({ id }) => !stored.some((collection) => collection.id === id))
    .map(({ id, title, problem }) => ({
      collectionId: id,
      title,
      kind: 'failed' as const,
      ...problem,
    }));
  return [...ofStored, ...neverReadable].filter(({ collectionId }) =>
    isMirrored(connection, stored.find(({ id }) => id === collectionId) ?? { id: collectionId }),
  );
}

/** `justFailed` has problems that are stored nowhere, by connection id. */
export function statusOf(
  context: EngineContext,
  justFailed?: ReadonlyMap<string, Problem | null>,
): Status {
  const { store, runner, clock } = context;
  const connections = listConnections(store.journal).map((connection): ConnectionStatus => {
    const { id, name } = connection;
    const { syncedAt, problem } = syncStateOf(store.mirror, id);
    return {
      connectionId: id,
      name,
      progress: runner.progressOf(id),
      syncedAt: syncedAt === null ? null : new Date(syncedAt).toISOString(),
      problem: justFailed?.get(id) ?? runner.problemOf(id) ?? problem,
      troubles: troublesOf(context, connection),
    };
  });
  const entries = openEntries(store.journal);
  const failed = entries.filter(needsUser).length;
  const facts = {
    workOffline: settingsOf(context).workOffline,
    waiting: entries.length - failed,
    failed,
    upToDate:
      entries.length === 0 &&
      connections.every(
        ({ syncedAt, problem, troubles }) => syncedAt && !problem && !troubles.length,
      ),
    connections,
  };
  return { ...facts, ...statusLine(facts, clock.now()) };
}
