import { expect, test } from 'vitest';
import { PLATFORMS, withCustomer } from '../../../testing/conformance/connected.ts';

test.each(PLATFORMS.filter(([name]) => name !== 'kizen'))(
  'on %s, completing updates the mapped record and keeps both notes',
  async (_name, adapter) => {
    const { laptop, schedule, customer, sync, addressOf, anotherLaptop } =
      await withCustomer(adapter);
    await schedule('Bring samples', customer);
    await sync();
    const record = { ...(await addressOf('record')), id: customer };
    const [activity] = (await laptop.api.getTimeline(record)).upcoming;
    expect(activity.completion).toBe('mark');
    await laptop.api.completeActivity({ ...activity, note: 'They liked them' });
    expect((await laptop.api.getTimeline(record)).upcoming).toEqual([]);
    expect(await sync()).toMatchObject({ upToDate: true });

    const { laptop: other, connectionId } = await anotherLaptop();
    await other.api.sync();
    const { past } = await other.api.getTimeline({ ...record, connectionId });
    const own = await other.api.getTimeline({ ...activity, connectionId });
    expect(past.find(({ id }) => id === activity.id)).toMatchObject({ status: 'done' });
    expect([...past, ...own.past].map(({ note }) => note).join()).toMatch(
      /Bring samples[^]*They liked them/,
    );
  },
);
