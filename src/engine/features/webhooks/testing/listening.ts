import { expect, onTestFinished } from 'vitest';
import type { Webhooks } from '../../../../sandbox/kit/webhooks.ts';
import { startTeambridgeSandbox } from '../../../../sandbox/teambridge/index.ts';
import { collectionId } from '../../../../sandbox/teambridge/model.ts';
import { manualClock } from '../../../../testing/clocks.ts';
import { openLaptop } from '../../../../testing/laptop.ts';
import { freePort } from '../../../../testing/ports.ts';

type Laptop = ReturnType<typeof openLaptop>;

export const eventually = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: 30_000 });

const isIdle = (laptop: Laptop) =>
  eventually(async () => (await laptop.api.getStatus()).upToDate).toBe(true);

export const listenerIs = (laptop: Laptop, state: string) =>
  eventually(async () => (await laptop.api.getListener()).state).toBe(state);

/** Only the scheduler's ticks wait for the test, so no poll comes. A connector's pauses skip. */
export function quietClock() {
  const clock = manualClock();
  const { sleep } = clock;
  clock.sleep = async (ms, signal) => (ms < 2000 ? void (clock.time += ms) : sleep(ms, signal));
  return clock;
}

/** Starts the scheduler and the listener, and has the sandbox call it. */
export async function listen(laptop: Laptop, connectionId: string, webhooks: Webhooks) {
  await laptop.api.updateSettings({ webhooksOn: true, webhookPort: await freePort() });
  laptop.engine.startScheduler();
  await Promise.all([listenerIs(laptop, 'listening'), isIdle(laptop)]);
  const address = await laptop.api.revealWebhookAddress({ connectionId });
  webhooks.sendTo(address);
  const state = () => laptop.api.getWebhook({ connectionId });
  async function followed() {
    await webhooks.settled();
    await eventually(async () => (await state())?.waiting).toBe(0);
  }
  return { address, state, followed };
}

export async function listeningAgency() {
  const clock = quietClock();
  const sandbox = await startTeambridgeSandbox({ size: 0, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const laptop = openLaptop(clock);
  const { url, secrets, settings, webhooks, records, signingSecret } = sandbox;
  const { id } = records.add('Locations', { Name: 'Pine Mill' });
  const access = { platform: 'teambridge', name: 'staff', url, secrets, settings };
  const { id: connectionId } = await laptop.api.addConnection(access);
  await laptop.api.setSetting({
    key: 'secrets.webhookSigning',
    connectionId,
    value: signingSecret,
  });
  const listening = await listen(laptop, connectionId, webhooks);
  const locations = { connectionId, collectionId: collectionId('Locations') };
  sandbox.requests.length = 0;
  return {
    ...listening,
    ...{ clock, sandbox, laptop, webhooks, records, id, connectionId },
    names: async () => (await laptop.api.listRecords(locations)).rows.map(({ title }) => title),
    /** Makes changes whose calls the test delivers itself. */
    heldBack(change: () => void) {
      webhooks.sendTo(null);
      webhooks.calls.length = 0;
      change();
      webhooks.sendTo(listening.address);
      return [...webhooks.calls];
    },
  };
}
