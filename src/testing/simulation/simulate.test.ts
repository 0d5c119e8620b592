import { expect, test } from 'vitest';
import { ADAPTERS } from './platforms.ts';
import { simulate } from './simulate.ts';

test.each(Object.entries(ADAPTERS))(
  'two profiles and a third party lose, double and overwrite nothing on %s',
  async (_name, adapter) => {
    const tally = await simulate(adapter, 1, 20);
    for (const what of ['faults after a write', 'lookups of a lost create', 'crashes']) {
      expect(tally.get(what), what).toBeGreaterThan(0);
    }
  },
  300_000,
);
