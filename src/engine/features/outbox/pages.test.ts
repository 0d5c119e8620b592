import { expect, test } from 'vitest';
import { pushStory, SCHEDULE } from '../../../testing/push-story.ts';

test('the outbox comes in pages, with what needs the user apart', async () => {
  const { laptop, sandbox, schedule, sync } = await pushStory();
  const { api } = laptop;
  const { entryId: refused } = await schedule('Refused');
  sandbox.fault('refuse-400', { ...SCHEDULE, times: 1 });
  await sync();
  const ids: string[] = [];
  for (let n = 0; n < 26; n++) ids.push((await schedule(`Visit ${n}`)).entryId);
  const page = async (waiting: number) => {
    const { entries, ...rest } = (await api.getOutboxPages({ waiting })).waiting;
    return { ...rest, ids: entries.map(({ id }) => id) };
  };

  const { attention } = await api.getOutboxPages({});
  expect(attention).toMatchObject({ total: 1, entries: [{ id: refused, state: 'rejected' }] });
  expect(await page(0)).toMatchObject({ total: 26, page: 0, ids: ids.slice(0, 25) });
  expect(await page(1)).toMatchObject({ page: 1, ids: ids.slice(25) });
  await api.discardEntry({ id: ids[0] });
  expect(await page(1)).toMatchObject({ total: 25, page: 0, ids: ids.slice(1) });
});
