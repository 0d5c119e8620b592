import { expect, test } from 'vitest';
import { ADAPTERS } from '../simulation/platforms.ts';
import { withCustomer } from './connected.ts';

test('a text that a create lost is still owed when the user only says that it arrived', async () => {
  const story = await withCustomer(ADAPTERS.teambridge);
  const { laptop, server, idOf, outbox, sync } = story;
  const values = {
    [await idOf('record', 'Name')]: 'Oak Farm',
    [await idOf('record', 'City')]: 'Bend',
  };
  await laptop.api.createRecord({ ...(await story.addressOf('record')), values });
  story.onNextWrite(() => {
    server.record.add({ Name: 'Oak Farm' });
    return 'drop';
  });
  await sync();
  await sync();
  const [{ id }] = await outbox();
  await laptop.api.confirmArrived({ id });
  await sync();
  expect(await outbox()).toMatchObject([{ state: 'conflict', fields: [{ mine: 'Bend' }] }]);
});
