import { howLongAgo, lagSentences, troubleText } from '../domain/freshness.ts';
import type { Status } from '../engine/index.ts';
import { table } from './text.ts';

const HOW_TO_AGREE = ' To agree, run "satchel sync --confirm-deletions".';

export function problemsIn({ connections }: Status, now: number): string[] {
  return connections.flatMap(({ name, problem, troubles }) => [
    ...(problem ? [`${name}: ${problem.message}`] : []),
    ...troubles
      // When the whole sync failed, that explains every collection it did not reach.
      .filter(({ kind }) => !problem || kind !== 'not-pulled')
      .map(
        (trouble) =>
          `${name}: ${trouble.title}: ${troubleText(trouble, now)}${trouble.kind === 'mass-deletion' ? HOW_TO_AGREE : ''}`,
      ),
  ]);
}

export function statusLines(status: Status, now: number): string[] {
  const rows = status.connections.map(({ name, syncedAt }) => [
    name,
    syncedAt ? `synced ${howLongAgo(syncedAt, now)}` : 'not synced yet',
  ]);
  const lags = status.connections.flatMap(({ name, lagging }) =>
    lagSentences(lagging, now).map((sentence) => `${name}: ${sentence}`),
  );
  return [
    status.summary,
    ...[...table(rows), ...problemsIn(status, now), ...lags].map((line) => `  ${line}`),
  ];
}
