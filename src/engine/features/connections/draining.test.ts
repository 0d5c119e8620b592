import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withDeals } from '../../../sync/pull/testing/deals.ts';

test('leaving out a large collection lets other calls in, and quitting halfway loses nothing', async () => {
  const { laptop, address, connectionId, periodicSync } = await withDeals(1600, {
    maxPageSize: 1000,
  });
  const count = async () => (await laptop.api.listRecords(address)).total;
  const leaveOut = () =>
    laptop.api.updateConnection({ connectionId, excluded: [address.collectionId] });
  await periodicSync();

  const cutShort = expect(leaveOut()).rejects.toThrow(/closed/);
  while ((await count()) === 1600) await turn();
  await laptop.restart();
  await cutShort;
  await periodicSync();
  expect(await count()).toBe(1600);

  await leaveOut();
  expect(await count()).toBe(0);
  expect(await laptop.api.search({ text: 'deal' })).toEqual([]);
}, 60_000);
