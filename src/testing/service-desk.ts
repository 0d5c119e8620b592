import { expect, onTestFinished } from 'vitest';
import { MINUTE } from '../domain/clock.ts';
import { startComindSandbox, type ComindSandbox } from '../sandbox/comind/index.ts';
import { skippingClock } from './clocks.ts';
import { openLaptop } from './laptop.ts';

/** A laptop that has pulled one open ticket from a Comind.work sandbox. */
export async function serviceDesk(behaviour: Partial<ComindSandbox['behaviour']> = {}) {
  const clock = skippingClock();
  const sandbox = await startComindSandbox({ size: 0, now: clock.now });
  onTestFinished(() => sandbox.stop());
  Object.assign(sandbox.behaviour, behaviour);
  const { id } = sandbox.records.add('DESK!TICKET', { title: 'VPN drops', priority: 'low' });
  const { api } = openLaptop(clock);
  const { url, secrets } = sandbox;
  await api.addConnection({ platform: 'comind', name: 'desk', url, secrets });
  const sync = (full = false) => {
    clock.time += MINUTE;
    return api.sync({ requested: false, full });
  };
  expect(await sync()).toMatchObject({ upToDate: true });
  const ticket = await api.resolveRecordRef({ ref: `desk/DESK!TICKET/${id}` });
  return {
    sandbox,
    clock,
    api,
    ticket,
    sync,
    values: async () => (await api.getRecord(ticket)).values,
    past: async () => (await api.getTimeline(ticket)).past,
    transitions: () => sandbox.records.history(id).map(({ transition }) => transition),
    writes: () => sandbox.requests.filter(({ path }) => path === '/tickets/multi'),
    dropNextWrite: (when: 'before' | 'after') =>
      sandbox.intercept({ path: '/tickets/multi', times: 1 }, async (_request, proceed) => {
        if (when === 'after') await proceed();
        return 'drop';
      }),
  };
}
