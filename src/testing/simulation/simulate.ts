import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRandom } from '../../sandbox/kit/random.ts';
import type { Adapter } from './adapter.ts';
import { addLaptop, makeTemplate, type Template } from './laptops.ts';
import { play } from './play.ts';
import type { Story } from './steps.ts';
import { openWorld, type Tally, type World } from './world.ts';

export interface Outcome {
  /** The promises that were broken. Null when all were kept. */
  readonly failure: string | null;
  readonly tally: Tally;
  /** Every step and request, in order. */
  readonly trace: readonly string[];
}

/** Plays stories on one platform, one at a time. */
export interface Simulation {
  run(story: Story): Promise<Outcome>;
  /** Drops each step that the failure does not need. fast-check's own shrinking takes far more runs. */
  shorten(story: Story): Promise<Story>;
  close(): void;
}

/** The failure without its particulars, so that shortening does not wander off to another. */
function kindOf({ failure }: Outcome): string | undefined {
  return failure?.replace(/\n.*|[{"].*?["}]|\d+/gs, '').slice(0, 40);
}

export function openSimulation(adapter: Adapter): Simulation {
  const home = mkdtempSync(join(tmpdir(), 'satchel-simulation-'));
  const templates = new Map<string | undefined, Template>();
  const newWorld = ({ setup, tidies }: Story, tally: Tally): Promise<World> =>
    openWorld((now) => adapter(now, { setup }), {
      root: mkdtempSync(join(home, 'world-')),
      tidies,
      tally,
    });

  async function templateFor({ server, count }: World, story: Story): Promise<Template> {
    if (server.setup) count(`stories set up "${server.setup}"`);
    let template = templates.get(server.setup);
    if (!template) {
      const world = await newWorld(story, new Map());
      template = await makeTemplate(world).finally(world.server.stop);
      templates.set(server.setup, template);
    }
    return template;
  }

  async function run(story: Story): Promise<Outcome> {
    const tally: Tally = new Map();
    const world = await newWorld(story, tally);
    const { random } = Math;
    try {
      const template = await templateFor(world, story);
      // Satchel's retries wait for a random time, which moves the story's clock.
      Math.random = createRandom(0);
      for (let made = 0; made < 2; made++) addLaptop(world, template);
      const failure = await play(world, story.steps).then(() => null, String);
      return { failure, tally, trace: world.trace };
    } finally {
      Math.random = random;
      // First, so that closing spends no time on backups.
      rmSync(world.root, { recursive: true, force: true });
      for (const { engine } of world.laptops) await engine.close();
      await world.server.stop();
    }
  }

  return {
    run,
    async shorten(whole) {
      let story = whole;
      const wanted = kindOf(await run(whole));
      const attempt = async (simpler: Story): Promise<void> => {
        if (kindOf(await run(simpler)) === wanted) story = simpler;
      };
      for (const size of [8, 3, 1, 1]) {
        for (let end = story.steps.length; end >= size; end -= size) {
          await attempt({ ...story, steps: story.steps.toSpliced(end - size, size) });
        }
      }
      if (story.tidies) await attempt({ ...story, tidies: false });
      return story;
    },
    close: () => rmSync(home, { recursive: true, force: true }),
  };
}
