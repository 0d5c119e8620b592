import { DAY, SECOND } from '../../domain/clock.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import { addRemotely, changeRemotely, writeNoteRemotely } from './colleague.ts';
import { decide, discard, undo } from './deciding.ts';
import { copyToNewLaptop, replaceKey, restart, revokeKey } from './laptops.ts';
import { attach, cancel, create, edit, writeNote } from './saving.ts';
import type { Step } from './steps.ts';
import { sync } from './syncing.ts';
import { comeToRest, stopAtViolation } from './verdict.ts';
import type { Laptop, World } from './world.ts';

const BETWEEN_STEPS_MS = 20 * SECOND;

/** Starts with the step's own laptop, but puts first those on which the step would do something. */
function preferring(world: World, { who }: Step, isApt: (laptop: Laptop) => boolean): Laptop[] {
  const inTurn = world.laptops.map((_, index) => cycle(world.laptops, who + index));
  return [...inTurn.filter(isApt), ...inTurn.filter((laptop) => !isApt(laptop))];
}

async function take(world: World, step: Step): Promise<unknown> {
  const laptop = cycle(world.laptops, step.who);
  const hasWork = ({ who }: Laptop): boolean => world.ledger.owed(who).length > 0;
  const apt = (isApt = hasWork): Laptop => cycle(preferring(world, step, isApt), 0);
  switch (step.do) {
    case 'create':
      return create(world, laptop, step.kind, step.change);
    case 'edit':
      return edit(world, laptop, step.change);
    case 'edit in a stale form':
      return edit(world, laptop, step.change, (item) => {
        changeRemotely(world, step.change, 'edit', item);
        return sync(world, [laptop]);
      });
    case 'cancel':
      return cancel(world, laptop, step.change);
    case 'write a note':
      return writeNote(world, laptop, step.change);
    case 'attach':
      return attach(world, laptop, step.change);
    case 'decide':
      for (const each of preferring(world, step, hasWork)) {
        if (await decide(world, each, step.keep)) break;
      }
      return;
    case 'discard':
      return discard(world, apt(), step.which);
    case 'undo':
      return undo(
        world,
        apt(({ discards }) => discards.length > 0),
      );
    case 'sync':
      return sync(world, [step.fault ? apt() : laptop], step);
    case 'sync together':
      return sync(world, preferring(world, step, hasWork).slice(0, 2), step, step.order);
    case 'restart':
      return restart(world, laptop);
    case 'copy the profile':
      return copyToNewLaptop(world, apt());
    case 'revoke the key':
      return revokeKey(world, laptop);
    case 'replace the key':
      return replaceKey(
        world,
        apt(({ isLockedOut }) => isLockedOut),
        step.who >= 3,
      );
    case 'set the clock':
      laptop.skewMs = step.days * DAY;
      return world.count('clock jumps');
    case 'wait':
      return (world.clock.time += step.days * DAY);
    case 'forbid a listing':
      return (world.closedListing = cycle(Object.values(world.server.listings), step.which));
    case 'add remotely':
      return addRemotely(world, step.kind, step.change);
    case 'edit remotely':
      return changeRemotely(world, step.change, 'edit');
    case 'remove remotely':
      return changeRemotely(world, step.change, 'remove');
    case 'write a note remotely':
      return writeNoteRemotely(world, step.change);
  }
}

/** Throws at the first promise that is broken. */
export async function play(world: World, steps: readonly Step[]): Promise<void> {
  for (const step of steps) {
    world.clock.time += BETWEEN_STEPS_MS;
    world.trace.push(step.do);
    await take(world, step);
    stopAtViolation(world);
  }
  world.clock.time += BETWEEN_STEPS_MS;
  world.trace.push('rest');
  await comeToRest(world);
}
