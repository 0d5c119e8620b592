import * as fc from 'fast-check';
import { SECOND } from '../../domain/clock.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import type { Adapter } from './adapter.ts';
import { sync } from './faults.ts';
import { cancel, changeRemotely, create, decide, edit } from './people.ts';
import { stories, type Step } from './steps.ts';
import { judge } from './verdict.ts';
import {
  idleCollections,
  inWorld,
  newCells,
  type Profile,
  type Tally,
  type World,
} from './world.ts';

const BETWEEN_STEPS_MS = 20 * SECOND;

/** Prefers a profile with such entries, since the step would test little on another. */
async function withSome(
  world: World,
  profile: Profile,
  entries: 'waiting' | 'failed',
): Promise<Profile> {
  const hasSome = (await profile.engine.api.getStatus())[entries] > 0;
  return hasSome ? profile : cycle(world.profiles, profile.who + 1);
}

async function take(world: World, step: Step): Promise<void> {
  const profile = cycle(world.profiles, step.who);
  switch (step.do) {
    case 'create':
      return create(world, profile, step.kind, step.change);
    case 'edit':
      return edit(world, profile, step.change);
    case 'edit in a stale form':
      return edit(world, profile, step.change, (item) => {
        changeRemotely(world, step.change, 'edit', item);
        return sync(world, profile, null);
      });
    case 'cancel':
      return cancel(world, profile, step.change);
    case 'decide':
      return decide(world, await withSome(world, profile, 'failed'), step.keep);
    case 'sync':
      return sync(world, await withSome(world, profile, 'waiting'), step.fault);
    case 'restart':
      return profile.restart();
    case 'add remotely':
      world.server[step.kind].add(newCells(world, step.kind, step.change.value));
      return world.ledger.observe(null);
    case 'edit remotely':
      return changeRemotely(world, step.change, 'edit');
    case 'remove remotely':
      return changeRemotely(world, step.change, 'remove');
  }
}

/** Both push, then both reread everything. */
async function comeToRest(world: World): Promise<void> {
  for (const profile of world.profiles) {
    if ((await profile.engine.api.getStatus()).waiting > 0) await sync(world, profile, null);
  }
  for (const profile of world.profiles) {
    for (const { connectionId, collectionId } of Object.values(profile.collections)) {
      await profile.engine.api.approveDeletions({ connectionId, collectionId });
    }
    await sync(world, profile, null, true);
  }
}

async function play(world: World, steps: readonly Step[]): Promise<void> {
  for (const step of steps) {
    world.clock.time += BETWEEN_STEPS_MS;
    await take(world, step);
  }
  await comeToRest(world);
  await judge(world);
}

type Trial = (steps: readonly Step[]) => Promise<string | null>;

/** Drops each step that the failure does not need. fast-check's own shrinking takes far more runs. */
async function shortened(
  story: readonly Step[],
  firstFailure: string,
  failureOf: Trial,
): Promise<string> {
  let [steps, failure] = [story, firstFailure];
  for (let index = story.length - 1; index >= 0; index--) {
    const fewer = steps.toSpliced(index, 1);
    const stillFails = await failureOf(fewer);
    if (stillFails !== null) [steps, failure] = [fewer, stillFails];
  }
  return [failure, ...steps.map((step) => JSON.stringify(step))].join('\n');
}

/** Runs one story for each of `runs` seeds, from `seed` up. A failure names its seed and steps. */
export async function simulate(adapter: Adapter, seed: number, runs: number): Promise<Tally> {
  const tally: Tally = new Map();
  const excluded = await idleCollections(adapter);
  const failureOf: Trial = (steps) =>
    inWorld(adapter, excluded, tally, (world) => play(world, steps)).then(() => null, String);
  for (let next = seed; next < seed + runs; next++) {
    const [steps = []] = await fc.sample(fc.noBias(stories), { seed: next, numRuns: 1 });
    const failure = await failureOf(steps);
    if (failure !== null)
      throw new Error(`Seed ${next}: ${await shortened(steps, failure, failureOf)}`);
  }
  return tally;
}
