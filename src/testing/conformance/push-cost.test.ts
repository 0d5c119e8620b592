import { describe, expect, test } from 'vitest';
import { PLATFORMS, withCustomer } from './connected.ts';

const COUNT = 50;

describe.each(PLATFORMS)('%s', (_id, adapter) => {
  test('each further scheduled activity costs a sync at most 4 requests', async () => {
    const { server, add, schedule, sync, onServer } = await withCustomer(adapter);
    const customers = Array.from({ length: COUNT }, (_, n) => add('record', `Customer ${n}`));
    await sync();
    let requests = 0;
    server.intercept({}, () => void requests++);
    await sync();
    const idle = requests;
    for (const customer of customers) await schedule('Visit', customer);
    requests = 0;
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', 'Visit')).toHaveLength(COUNT);
    expect((requests - idle) / COUNT).toBeLessThanOrEqual(4);
  });

  test('an activity shows once while its reply is lost and a pull brings it', async () => {
    const { laptop, customer, schedule, sync, onNextWrite, outbox } = await withCustomer(adapter);
    await schedule('Visit', customer);
    onNextWrite((_request, proceed) => proceed().then(() => new Response('', { status: 502 })));
    await sync();
    expect(await outbox()).toMatchObject([{ state: 'unknown' }]);
    expect((await laptop.api.getAgenda({ whose: 'everyone' })).upcoming).toHaveLength(1);
  });
});
