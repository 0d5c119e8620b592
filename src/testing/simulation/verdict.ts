import { decide, discardEntry } from './deciding.ts';
import { replaceKey } from './laptops.ts';
import { lostWork, staleRows, unexplainedWork } from './ledger/promises.ts';
import { readMirror, readScreen } from './screen.ts';
import { sync } from './syncing.ts';
import { rowsOn, type Laptop, type World } from './world.ts';

export function stopAtViolation({ ledger: { violations } }: World): void {
  if (violations.length > 0) throw new Error([...new Set(violations)].join('\n'));
}

/** Each sends what can go, answers what it is asked, and sends again. */
async function sendAll(world: World): Promise<void> {
  for (const laptop of world.laptops) {
    const outbox = await laptop.engine.api.listOutbox();
    if (outbox.some(({ needsUser }) => !needsUser)) await sync(world, [laptop]);
    if (outbox.length === 0) continue;
    const wasAsked = await decide(world, laptop, laptop.who === 1 ? 'theirs' : 'mine');
    if (wasAsked) await sync(world, [laptop]);
    stopAtViolation(world);
  }
}

/** Asked whether missing records are really gone, the user agrees, since nothing is forbidden now. */
async function readEverything(world: World, laptop: Laptop): Promise<void> {
  const { api } = laptop.engine;
  await sync(world, [laptop], { full: true });
  const questions = (await api.getStatus()).connections.flatMap(({ connectionId, troubles }) =>
    troubles
      .filter(({ kind }) => kind === 'mass-deletion')
      .map(({ collectionId }) => ({ connectionId, collectionId })),
  );
  for (const address of questions) await api.approveDeletions(address);
  if (questions.length > 0) await sync(world, [laptop], { full: true });
}

async function judgeAtRest(world: World, laptop: Laptop): Promise<void> {
  const { ledger, server } = world;
  const { who, engine } = laptop;
  const breach = (...messages: string[]): void => void ledger.violations.push(...messages);
  const screen = await readScreen(world, laptop);
  const { outbox } = screen;
  breach(...lostWork(ledger.owed(who), outbox), ...unexplainedWork(outbox));
  const rows = rowsOn(server);
  breach(...staleRows(screen, rows).map((how) => `Laptop ${who} has synced, but ${how}.`));
  if (outbox.length > 0 && (await engine.api.getStatus()).failed === 0) {
    breach(`Laptop ${who} has stuck work that its status does not show.`);
  }
  world.count('changes left waiting for their user', outbox.length);

  // With the rest given up, nothing stands in the way of "Up to date".
  for (const { id } of outbox.toReversed()) await discardEntry(world, laptop, id);
  const { upToDate, summary } = await engine.api.getStatus();
  if (!upToDate) breach(`Laptop ${who} has nothing left to do, but says "${summary}".`);
  if (outbox.length === 0) return;
  const stale = staleRows({ outbox: [], mirror: await readMirror(world, laptop) }, rows);
  breach(...stale.map((how) => `Laptop ${who} says "Up to date", but ${how}.`));
}

/** The faults stop, and all laptops send and read everything. Throws if a promise is broken. */
export async function comeToRest(world: World): Promise<void> {
  const [first] = world.laptops;
  if (world.closedListing && first) await sync(world, [first], { full: true });
  world.closedListing = null;
  for (const laptop of world.laptops) if (laptop.isLockedOut) await replaceKey(world, laptop);
  await sendAll(world);
  for (const laptop of world.laptops) {
    await readEverything(world, laptop);
    await judgeAtRest(world, laptop);
    stopAtViolation(world);
  }
}
