import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { systemClock } from '../../domain/clock.ts';
import type { Interceptor } from '../../sandbox/kit/intercept.ts';
import { openLaptop } from '../laptop.ts';
import { DUE, PLATFORMS } from './connected.ts';

const TROUBLES: Record<string, Interceptor> = {
  'never answers': () => new Promise(() => undefined),
  'asks for an hour of quiet': () =>
    Response.json({}, { status: 429, headers: { 'Retry-After': '3600' } }),
};
const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000 });

/** Every platform on one laptop. Its clock is real, so that a wait is not skipped over. */
async function connectedToAll() {
  const laptop = openLaptop(systemClock);
  const { api } = laptop;
  const all = [];
  for (const [name, adapter] of PLATFORMS) {
    const server = await adapter(Date.now);
    onTestFinished(() => server.stop());
    const { id } = await api.addConnection({ ...server.connection, name });
    all.push({ name, server, connectionId: id });
  }
  return { laptop, api, all };
}

describe.each(['a one-off sync', 'the scheduler'])('in %s', (driver) => {
  test.each(PLATFORMS.flatMap(([name]) => Object.keys(TROUBLES).map((what) => [name, what])))(
    'the others push and pull while %s %s',
    async (troubled, trouble) => {
      const { laptop, api, all } = await connectedToAll();
      let isTroubled = false;
      for (const { name, server, connectionId } of all) {
        server.record.add({ [server.record.label]: 'Pine Mill' });
        const type = server.activityType;
        await api.scheduleActivity({ connectionId, type, due: DUE, note: name, links: [] });
        if (name !== troubled) continue;
        server.intercept({}, (...request) => {
          isTroubled = true;
          return TROUBLES[trouble](...request);
        });
      }
      // It ends only when the engine closes.
      if (driver === 'a one-off sync') api.sync().catch(() => undefined);
      else laptop.engine.startScheduler();

      await eventually(async () => {
        const synced = (await api.getStatus()).connections.filter(({ syncedAt }) => syncedAt);
        expect([isTroubled, synced.length]).toEqual([true, all.length - 1]);
      });
      const hits = await api.search({ text: 'Pine Mill' });
      for (const { name, server } of all) {
        const times = name === troubled ? 0 : 1;
        expect(server.activity.list(), name).toHaveLength(times);
        expect(hits.filter((hit) => hit.connectionName === name)).toHaveLength(times);
      }
      // They did not wait for it to time out.
      const own = (await api.getStatus()).connections.find(({ name }) => name === troubled);
      expect(own?.problem?.code).not.toBe('timeout');
    },
    60_000,
  );
});
