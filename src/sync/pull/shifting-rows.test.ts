import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { withDeals } from './testing/deals.ts';

const mutation = fc.record({ op: fc.constantFrom('add', 'edit', 'archive'), row: fc.nat(40) });
const story = fc.record({
  full: fc.boolean(),
  tied: fc.boolean(),
  before: fc.array(mutation, { minLength: 4, maxLength: 14 }),
  betweenPages: fc.array(fc.array(mutation, { maxLength: 3 }), { minLength: 2, maxLength: 10 }),
});

test.each([
  ['as asked', 'updated'],
  ['newest first', ''],
  ['by creation', 'created'],
  ['by name', 'name'],
])('sorted %s, the mirror equals the server or says incomplete', async (_name, ordering) => {
  const clock = skippingClock();
  const deals = await withDeals(14, { maxPageSize: 3 }, clock);
  const { laptop, sandbox } = deals;
  let serial = 0;
  let script: (() => void)[] = [];
  sandbox.intercept(deals.listing, ({ query }, proceed) => {
    script.shift()?.();
    return proceed({ ...query, ordering });
  });

  const property = fc.asyncProperty(story, async ({ full, tied, before, betweenPages }) => {
    const mutate = ({ op, row }: (typeof before)[number]): string => {
      if (!tied) clock.time += 1000;
      const ids = Object.keys(deals.onServer());
      const [id, name] = [ids[row % ids.length], `${row} ${serial++}`];
      if (op === 'add' && ids.length < 20) return deals.add(name);
      if (op === 'archive' && ids.length > 10) sandbox.records.archive('deals', id);
      else sandbox.records.edit('deals', id, { name });
      return id;
    };
    script = [];
    expect(await laptop.api.sync({ full: true })).toMatchObject({ upToDate: true });
    expect(await deals.mirrored()).toEqual(deals.onServer());

    clock.time += 6 * MINUTE;
    before.forEach(mutate);
    clock.time += 6 * MINUTE;
    const touched = new Set<string>();
    script = betweenPages.map((batch) => () => batch.forEach((each) => touched.add(mutate(each))));
    const status = await laptop.api.sync({ full, requested: false });
    script = [];
    // A row may change just after it was read, and only a full scan looks for deletions.
    const comparable = (rows: Record<string, string>, ignored = touched) =>
      Object.fromEntries(
        Object.entries(rows).filter(([id]) => !ignored.has(id) && (full || id in deals.onServer())),
      );
    if (status.upToDate) {
      expect(comparable(await deals.mirrored())).toEqual(comparable(deals.onServer()));
    } else expect(status.summary).toMatch(/^Deals incomplete/);

    expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
    expect(await deals.mirrored()).toMatchObject(deals.onServer());
  });
  const numRuns = Number(process.env.SATCHEL_PULL_RUNS ?? 10);
  await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
});
