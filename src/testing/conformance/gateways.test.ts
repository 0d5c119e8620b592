import { describe, expect, test } from 'vitest';
import { GATEWAYS, webFilter } from '../gateways.ts';
import { PLATFORMS, withCustomer } from './connected.ts';

describe.each(PLATFORMS)('%s', (id, adapter) => {
  test('a gateway that answers every request settles nothing and removes nothing', async () => {
    const story = await withCustomer(adapter);
    const { server, laptop, customer, sync, outbox, mirrored, remote } = story;
    const old = story.add('activity', 'Old');
    await sync();
    const before = await mirrored('activity');
    for (const [name, answer] of GATEWAYS) {
      const end = server.intercept({}, answer);
      expect(await sync({ full: true }), name).toMatchObject({ upToDate: false });
      expect(await mirrored('activity'), name).toEqual(before);
      end();
    }

    const canCancel = id !== 'teambridge';
    if (canCancel)
      await laptop.api.cancelActivity({ ...(await story.addressOf('activity')), id: old });
    await story.schedule('New', customer);
    await story.edit(customer, { [server.record.fields[0]]: 'mine' });
    const waiting = (await outbox()).map(({ id }) => ({ id, state: 'pending' }));
    for (const [name, answer] of GATEWAYS) {
      const end = server.intercept({}, answer);
      const { connections } = await sync();
      expect(connections[0].problem?.code, name).toMatch(/blocked|wrong-address/);
      expect(await outbox(), name).toMatchObject(waiting);
      expect(await mirrored('record'), name).toHaveProperty([customer]);
      end();
    }
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(story.onServer('activity', 'Old')).toHaveLength(canCancel ? 0 : 1);
    expect(story.onServer('activity', 'New')).toHaveLength(1);
    expect(remote('record')[customer][server.record.fields[0]]).toBe('mine');
  });

  test("a gateway's answer to a write that landed doubles nothing", async () => {
    const { server, customer, schedule, sync, onServer, onNextWrite, outbox } =
      await withCustomer(adapter);
    for (const [name, answer] of GATEWAYS) {
      await schedule(name, customer);
      let end = () => {};
      onNextWrite(async (_request, proceed) => {
        await proceed();
        end = server.intercept({}, answer);
        return answer();
      });
      await sync();
      expect(await outbox(), name).toMatchObject([{ state: 'unknown', needsUser: false }]);
      end();
      expect(await sync(), name).toMatchObject({ upToDate: true });
      expect(onServer('activity', name), name).toHaveLength(1);
    }
  });

  test('a filter that stops one write holds up no other, and rejects nothing', async () => {
    const { server, customer, schedule, sync, onServer } = await withCustomer(adapter);
    await schedule('Suspect', customer);
    await schedule('Plain', customer);
    const end = server.intercept(
      {
        when: (request) => server.isWrite(request) && /Suspect/.test(JSON.stringify(request.body)),
      },
      webFilter,
    );
    expect(await sync()).toMatchObject({ waiting: 1, failed: 0 });
    expect(onServer('activity', 'Plain')).toHaveLength(1);
    end();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', 'Suspect')).toHaveLength(1);
  });
});
