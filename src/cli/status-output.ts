import { ago } from '../domain/wording.ts';
import type { Status } from '../engine/index.ts';
import { table } from './text.ts';

const HOW_TO_AGREE = ' To agree, run "satchel sync --confirm-deletions".';

export function problemsIn({ connections }: Status): string[] {
  return connections.flatMap(({ name, problem, troubles }) => [
    ...(problem ? [`${name}: ${problem.message}`] : []),
    ...troubles
      // When the whole sync failed, that explains every collection it did not reach.
      .filter(({ kind }) => !problem || kind !== 'not-pulled')
      .map(
        ({ kind, title, message }) =>
          `${name}: ${title}: ${message}${kind === 'mass-deletion' ? HOW_TO_AGREE : ''}`,
      ),
  ]);
}

export function statusLines(status: Status, now: number): string[] {
  const rows = status.connections.map(({ name, syncedAt }) => [
    name,
    syncedAt ? `synced ${ago(now - Date.parse(syncedAt))}` : 'not synced yet',
  ]);
  return [status.summary, ...[...table(rows), ...problemsIn(status)].map((line) => `  ${line}`)];
}
