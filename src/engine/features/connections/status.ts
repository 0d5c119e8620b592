import { HOUR, MINUTE } from '../../../domain/clock.ts';
import type { Problem } from '../../../domain/errors.ts';
import { isFromAnotherClock } from '../../../domain/freshness.ts';
import { needsUser } from '../../../domain/outbox.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { openStandings } from '../../../store/journal/outbox.ts';
import { syncStateOf } from '../../../store/mirror/pull-states.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { settingsOf } from '../settings/layers.ts';
import { freshnessOf, isoOf } from './freshness.ts';
import { statusLine } from './status-line.ts';
import type { ConnectionStatus, Status } from './views.ts';

/** The next sync is more than an hour late, or the clock has changed and nobody can say. */
function isOverdue(context: EngineContext, connectionId: string, syncedAt: number): boolean {
  const now = context.clock.now();
  const interval = settingsOf(context, connectionId).syncIntervalMinutes * MINUTE;
  return isFromAnotherClock(syncedAt, now) || now - syncedAt > interval + HOUR;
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
      syncedAt: isoOf(syncedAt),
      overdue: syncedAt !== null && isOverdue(context, id, syncedAt),
      problem: justFailed?.get(id) ?? runner.problemOf(id) ?? problem,
      ...freshnessOf(store, connection),
    };
  });
  const entries = openStandings(store.journal);
  const failed = entries.filter(needsUser).length;
  const facts = {
    workOffline: settingsOf(context).workOffline,
    waiting: entries.length - failed,
    failed,
    upToDate:
      entries.length === 0 &&
      connections.every(
        ({ syncedAt, overdue, problem, troubles }) =>
          syncedAt && !overdue && !problem && !troubles.length,
      ),
    connections,
  };
  return { ...facts, ...statusLine(facts, clock.now()) };
}
