import type { Status } from '../../engine/features/connections/views.ts';
import { createRandom } from '../../sandbox/kit/random.ts';
import { openLink, type Link } from './faults.ts';
import { restart } from './laptops.ts';
import { believedGateway, lostWork, staleRows } from './ledger/promises.ts';
import { readMirror, readOutbox } from './screen.ts';
import type { SyncPlan } from './steps.ts';
import { rowsOn, type Laptop, type World } from './world.ts';

/** What must hold after every sync, whatever it met. */
async function judgeSync(
  world: World,
  laptop: Laptop,
  { traffic, beforeGateway, crashedInto }: Link,
  status: Status,
  full: boolean,
): Promise<void> {
  const { ledger } = world;
  const { violations } = ledger;
  const { who } = laptop;
  const problem = status.connections[0]?.problem;
  if (problem?.code === 'internal') violations.push(problem.message);
  if (crashedInto) {
    laptop.dir = crashedInto;
    await restart(world, laptop);
  }
  const owed = ledger.owed(who);
  const isUpToDate = status.upToDate || status.summary.includes('Up to date');
  const isClaim = full && isUpToDate && !crashedInto;
  if (owed.length === 0 && !beforeGateway && !isClaim) return;
  const outbox = await readOutbox(world, laptop);
  violations.push(...lostWork(owed, outbox));
  if (!beforeGateway && !isClaim) return;
  const screen = { outbox, mirror: await readMirror(world, laptop) };
  if (beforeGateway) violations.push(...believedGateway(beforeGateway, screen));
  // No sync can know of a change that is made behind it.
  if (!isClaim || ledger.lastChangeBesides(who) > traffic.began) return;
  const stale = staleRows(screen, rowsOn(world.server));
  violations.push(...stale.map((how) => `Laptop ${who} says "Up to date", but ${how}.`));
  world.count('"Up to date" compared with the server');
}

/** The laptops sync at once, request by request in the given order. The first meets the fault. */
export async function sync(
  world: World,
  laptops: readonly Laptop[],
  { fault = null, full = false }: SyncPlan = {},
  order = 0,
): Promise<void> {
  const syncs = laptops.map(async (laptop, index) => {
    const link = openLink(world, laptop, index === 0 ? fault : null, laptops.length > 1);
    laptop.middle = link.pass;
    return { laptop, link, status: await laptop.engine.api.sync({ requested: false, full }) };
  });
  const ended = await world.turns.during(createRandom(order), Promise.all(syncs));
  for (const { laptop, link, status } of ended) {
    laptop.middle = undefined;
    await judgeSync(world, laptop, link, status, full);
  }
  world.count(laptops.length > 1 ? 'syncs at the same instant' : 'syncs');
}
