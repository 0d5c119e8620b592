import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../domain/clock.ts';
import { skippingClock, START } from '../../testing/clocks.ts';
import { iso, withDeals, type Deals } from './testing/deals.ts';
import { mirrorFile } from './testing/mirror-file.ts';

async function expectLevel(deals: Deals) {
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.mirrored()).toEqual(deals.onServer());
}

test.each([true, false])('rows change between pages (server sorts: %s)', async (sorts) => {
  const deals = await withDeals(18);
  const { sandbox, ids } = deals;
  sandbox.intercept({ ...deals.fromPage(3), times: 1 }, ({ query }, proceed) => {
    for (const n of [0, 17]) sandbox.records.edit('deals', ids[n], { name: `Edited ${n}` });
    for (const n of [1, 16]) sandbox.records.archive('deals', ids[n]);
    deals.add('Late');
    return proceed(sorts ? query : { page: query.page });
  });
  if (!sorts) sandbox.fault('ignore-ordering');
  await expectLevel(deals);
});

test('a server that ignores the ordering is mirrored, at first and after edits', async () => {
  const deals = await withDeals(18);
  deals.sandbox.fault('ignore-ordering');
  await expectLevel(deals);
  for (const id of deals.ids.slice(2, 14)) deals.sandbox.records.edit('deals', id, { name: id });
  await expectLevel(deals);
});

test('more rows than a page share one timestamp', async () => {
  const deals = await withDeals(3);
  for (let n = 0; n < 13; n++) deals.add(`Import ${n}`, START - MINUTE);
  await expectLevel(deals);
  for (let n = 0; n < 13; n++) deals.add(`Second import ${n}`, START - MINUTE);
  await expectLevel(deals);
});

test('a row that appears just behind the watermark is found', async () => {
  const deals = await withDeals(8);
  await deals.periodicSync();
  deals.add('Slow commit', START - HOUR - 2 * SECOND);
  await expectLevel(deals);
});

test('times are compared as instants, whatever their offset', async () => {
  const deals = await withDeals(12);
  let stamps = 0;
  deals.sandbox.intercept(deals.listing, async (_request, proceed) => {
    const text = (await (await proceed()).text()).replace(/\d{4}-\d\d-\d\dT[^"]+/g, (time) =>
      stamps++ % 3
        ? iso(Date.parse(time))
        : iso(Date.parse(time) - 5 * HOUR).replace('Z', '-05:00'),
    );
    return new Response(text);
  });
  await expectLevel(deals);
  expect(deals.listings().filter(({ query }) => query.page !== '1')).toEqual([]);
  deals.sandbox.records.edit('deals', deals.ids[0], { name: 'Edited' });
  await expectLevel(deals);
});

test.each([DAY, -DAY])("a laptop's clock that is %i ms wrong hides nothing", async (error) => {
  const clock = skippingClock();
  const deals = await withDeals(8, { now: () => clock.time - error }, clock);
  deals.add('Recent');
  await deals.periodicSync();
  clock.time += 10 * MINUTE;
  deals.sandbox.records.edit('deals', deals.add('New'), { name: 'Newer' });
  await expectLevel(deals);
});

test.each(['a', 'no'])('a row dated next year hides nothing, with %s Date header', async (date) => {
  const deals = await withDeals(3);
  if (date === 'no') {
    deals.sandbox.intercept(deals.listing, async (_request, proceed) =>
      Response.json(await (await proceed()).json(), { headers: { Date: '' } }),
    );
  }
  deals.add('From the future', START + 365 * DAY);
  await deals.periodicSync();
  deals.add('Today');
  await expectLevel(deals);
});

test('changes that keep shifting under every look are called incomplete', async () => {
  const deals = await withDeals(12);
  const { sandbox, ids } = deals;
  await deals.periodicSync();
  for (const id of ids) sandbox.records.edit('deals', id, { name: `Edited ${id}` });
  const calm = sandbox.intercept(deals.listing, ({ query }, proceed) => {
    deals.add(`Busy ${sandbox.requests.length}`);
    return proceed({ page: query.page });
  });
  expect((await deals.periodicSync()).summary).toMatch(/^Deals incomplete/);
  calm();
  await expectLevel(deals);
});

test('an interrupted pull resumes after a restart without rereading', async () => {
  const deals = await withDeals(21);
  const { laptop, sandbox } = deals;
  const mend = sandbox.intercept(deals.fromPage(4), () => 'drop');
  expect((await laptop.api.sync()).summary).toMatch(/^Offline/);
  const held = Object.keys(await deals.mirrored());
  expect(held).toHaveLength(13);
  mend();
  await laptop.restart();
  const served: string[] = [];
  sandbox.intercept(deals.listing, async (_request, proceed) => {
    served.push(await (await proceed()).clone().text());
  });
  await expectLevel(deals);
  // One row comes once more with the count, and so does the row at the cursor.
  const again = deals.ids.slice(0, 13).filter((id) => served.join().includes(id));
  expect(again).toEqual([deals.ids[0], deals.ids[12]]);
});

test('a pull that resumes past the end of a listing that shrank starts again', async () => {
  const deals = await withDeals(12);
  const mend = deals.sandbox.intercept(deals.fromPage(3), () => 'drop');
  deals.sandbox.fault('ignore-ordering');
  await deals.periodicSync();
  mend();
  for (const id of deals.ids.slice(8)) deals.sandbox.records.archive('deals', id);
  await expectLevel(deals);
});

test('a sync with nothing changed writes no record row', async () => {
  const deals = await withDeals(0, { size: 40, maxPageSize: 25 });
  await deals.periodicSync();
  const db = mirrorFile(deals);
  for (const table of ['records', 'events', 'links', 'changes']) {
    for (const write of ['INSERT', 'UPDATE', 'DELETE']) {
      db.exec(`CREATE TRIGGER no_${write}_${table} BEFORE ${write} ON ${table}
               BEGIN SELECT RAISE(ABORT, 'A row was written'); END`);
    }
  }
  expect(await deals.periodicSync()).toMatchObject({ upToDate: true });
  expect(await deals.laptop.api.sync({ full: true })).toMatchObject({ upToDate: true });
  deals.add('Trips the trigger');
  expect(await deals.periodicSync()).toMatchObject({ upToDate: false });
});
