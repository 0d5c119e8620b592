import { resolve } from 'node:path';
import type { Command } from 'commander';
import {
  OUTCOME_LABELS,
  shownDetails,
  summaryOf,
  withOutcome,
  WORST_FIRST,
  type CheckResult,
} from '../../domain/checkup.ts';
import type { EngineApi } from '../../engine/index.ts';
import { connectionNamed } from '../connection.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { table } from '../text.ts';
import { filled } from '../usage.ts';

function rowsOf(check: CheckResult): string[][] {
  const { outcome, title, found, meaning, advice } = check;
  const more = [...shownDetails(check).map((detail) => `- ${detail}`), meaning, advice];
  return [
    [OUTCOME_LABELS[outcome], `${title}: ${found}`],
    ...more.flatMap((line) => (line ? [['', line]] : [])),
  ];
}

async function doctor(cli: Invocation, api: EngineApi, name: string, out?: string): Promise<void> {
  const { id: connectionId, platform, platformTitle } = await connectionNamed(api, name);
  cli.narrate(`Checking the connection. Nothing changes in ${platformTitle} or on this computer.`);
  const checkup = await api.checkConnection({ connectionId });
  const summary = summaryOf(checkup);
  const ok = withOutcome(checkup, 'failed').length === 0;
  // The worst come last, where the eye rests when the command ends.
  const rows = withOutcome(checkup, ...WORST_FIRST.toReversed()).flatMap(rowsOf);
  cli.print({ platform, ok, summary, ...checkup }, [...table(rows), ...(ok ? [summary] : [])]);
  if (!ok) cli.fail(summary);
  if (out === undefined) return;
  const path = resolve(out);
  await api.saveCheckup({ connectionId, path });
  cli.narrate(`Saved to ${path}. It holds no secrets, addresses, names or values.`);
}

export function addDoctorCommand(program: Command, cli: Invocation): void {
  program
    .command('doctor')
    .description('check, by reading only, that a platform behaves as Satchel expects')
    .argument('<name>', "the connection's name")
    .option('--out <file>', 'also save the results as a page that is safe to send', filled)
    .action((name: string, { out }: { readonly out?: string }) =>
      withEngine(cli, ({ api }) => doctor(cli, api, name, out), 'sync'),
    );
}
