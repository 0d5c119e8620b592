import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { ADAPTERS } from './platforms.ts';
import { openSimulation } from './simulate.ts';
import { storyOf, type Step } from './steps.ts';

const SEEDS = 20;

const change = (field = 0, value = 0) => ({ item: 0, field, value });

/** Shortened from seeds that version 0.1.0 fails on Kizen. */
const NAMED: Record<string, readonly Step[]> = {
  'a logged activity is kept when its scheduled activity is logged with other notes': [
    { do: 'write a note', who: 0, change: change() },
    { do: 'write a note remotely', who: 0, change: change() },
    { do: 'sync', who: 0 },
  ],
  'an activity arrives once from a profile and its copy': [
    { do: 'create', who: 0, kind: 'activity', change: change() },
    { do: 'copy the profile', who: 0 },
  ],
  "a gateway's JSON 404 does not complete a cancellation": [
    { do: 'cancel', who: 0, change: change() },
    { do: 'sync', who: 0, fault: { on: 'write', skip: 0, how: 'JSON 404' } },
  ],
  "a web filter's 403 rejects nothing": [
    { do: 'cancel', who: 0, change: change() },
    { do: 'sync', who: 0, fault: { on: 'write', skip: 0, how: 'HTML 403' } },
  ],
  'the status is not "Up to date" while a listing stays forbidden': [
    { do: 'write a note remotely', who: 0, change: change() },
    { do: 'forbid a listing', who: 0, which: 0 },
  ],
  "a lost edit is not taken for a colleague's that differs only in a sign": [
    { do: 'edit', who: 0, change: change() },
    { do: 'sync', who: 0, fault: { on: 'write', skip: 0, how: 'outage' } },
    { do: 'edit remotely', who: 0, change: change(0, 5) },
  ],
};

describe.each(Object.entries(ADAPTERS))('on %s', (_name, adapter) => {
  const simulation = openSimulation(adapter);
  afterAll(simulation.close);

  test.each(Object.entries(NAMED))('%s', async (_story, steps) => {
    expect((await simulation.run({ setup: 0, tidies: false, steps })).failure).toBeNull();
  });

  test('no work is lost, doubled or overwritten, and the status is true', async () => {
    const exercised = new Set<string>();
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { failure, tally } = await simulation.run(await storyOf(seed));
      expect(failure, `seed ${seed}`).toBeNull();
      for (const [what, count] of tally) if (count > 0) exercised.add(what);
    }
    expect([...exercised]).toEqual(
      expect.arrayContaining([
        'faults after a write',
        'creates whose reply was lost',
        'crashes',
        'copied profiles',
        'syncs that met a gateway',
        '"Up to date" compared with the server',
      ]),
    );
  });

  test('two laptops that sync at once take turns in the order that the story gives', async () => {
    const traceOf = async (order: number) => {
      const steps: Step[] = [
        { do: 'edit', who: 0, change: change() },
        { do: 'edit', who: 1, change: change() },
        { do: 'attach', who: 1, change: change() },
        { do: 'sync together', who: 0, order, fault: { on: 'read', skip: 1, how: 502 } },
      ];
      const { trace } = await simulation.run({ setup: 0, tidies: false, steps });
      // The sandboxes give uploads random ids.
      return trace.join('\n').replace(/[\da-f-]{36}/g, '');
    };
    const first = await traceOf(1);
    expect(await traceOf(1)).toBe(first);
    expect(await traceOf(2)).not.toBe(first);
  });
});

test('the ledger imports nothing from outside its own folder', () => {
  const folder = join(import.meta.dirname, 'ledger');
  const imports = readdirSync(folder)
    .filter((name) => !name.endsWith('.test.ts'))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(/(?:from|import)\s*\(?'([^']+)'/g),
    ])
    .map(([, path]) => path);
  expect(imports).not.toEqual([]);
  expect(imports.filter((path) => !/^\.\/[\w-]+\.ts$/.test(path))).toEqual([]);
});
