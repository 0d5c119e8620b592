// Usage: check.ts [lint|types|unit|e2e|install [ARGUMENT...]]. With no stage it runs all but install.
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import PQueue from 'p-queue';
import { STAGES, type Stage } from './checks/stages.ts';
import { addUp, type Tally } from './checks/tally.ts';
import { runScript, say, SetupError } from './support/commands.ts';

function chosenStages(name: string | undefined): readonly Stage[] {
  // The install tests change the computer, so they run only when asked for.
  const stages = STAGES.filter(({ group }) => (name ? group === name : group !== 'install'));
  if (stages.length === 0) {
    throw new SetupError(
      `There is no stage named "${name}". Try lint, types, unit, e2e or install.`,
    );
  }
  return stages;
}

async function runStage(stage: Stage, args: readonly string[]): Promise<Tally> {
  const scratch = await mkdtemp(join(tmpdir(), 'satchel-check-'));
  try {
    return await stage.run(args, join(scratch, 'report.json'));
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    return { passed: 0, failed: 1 };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

await runScript(async () => {
  const [name, ...args] = process.argv.slice(2);
  const results: (Tally & { title: string })[] = [];
  const record = async (stage: Stage): Promise<void> => {
    results.push({ title: stage.title, ...(await runStage(stage, args)) });
  };
  const stages = chosenStages(name);
  await new PQueue({ concurrency: availableParallelism() }).addAll(
    stages.filter(({ isStatic }) => isStatic).map((stage) => () => record(stage)),
  );
  for (const stage of stages.filter(({ isStatic }) => !isStatic)) await record(stage);
  const failures = results.filter((result) => result.failed > 0).map((result) => result.title);
  if (failures.length > 0) console.log(`\nFailures in: ${failures.join(', ')}`);
  const { passed, failed } = addUp(results);
  console.log(`\n${passed} passed, ${failed} failed`);
  return failed === 0 ? 0 : 1;
});
