import { skippingClock, START } from '../../../testing/clocks.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';
import { HOUR, type Clock } from '../../../domain/clock.ts';
import type { SandboxOptions } from '../../../sandbox/kit/sandbox.ts';

export const iso = (time: number) => new Date(time).toISOString();

/** A laptop, and a sandbox that holds `count` deals stamped an hour apart, five to a page. */
export async function withDeals(
  count: number,
  options: SandboxOptions = {},
  clock: Clock = skippingClock(),
) {
  const setup = await kizenLaptop({ maxPageSize: 5, ...options }, clock);
  const { laptop, sandbox } = setup;
  const add = (name: string, at?: number) =>
    sandbox.records.add('deals', { name }, at === undefined ? {} : { updated: iso(at) }).id;
  const ids = Array.from({ length: count }, (_, n) => add(`Deal ${n}`, START - (count - n) * HOUR));
  const objects = await fetch(`${sandbox.url}/custom-objects/deals`, {
    headers: {
      'X-API-KEY': sandbox.secrets.apiKey,
      'X-USER-ID': sandbox.secrets.userId,
      'X-BUSINESS-ID': sandbox.secrets.businessId,
    },
  });
  const { id: collectionId } = (await objects.json()) as { id: string };
  const address = { connectionId: setup.connectionId, collectionId };
  const listing = { path: `/records/${collectionId}/search` };
  const titles = (rows: readonly { id: string; title: string }[]) =>
    Object.fromEntries(rows.map(({ id, title }) => [id, title]));
  return {
    ...setup,
    ids,
    add,
    address,
    listing,
    /** Matches the listing's requests from the nth on, counted from now. */
    fromPage: (page: number) => {
      let requests = 0;
      return { ...listing, when: () => ++requests >= page };
    },
    listings: () => sandbox.requests.filter(({ path }) => path === listing.path),
    periodicSync: () => laptop.api.sync({ requested: false }),
    onServer: () => titles(sandbox.records.list('deals')),
    mirrored: async () => titles((await laptop.api.listRecords({ ...address, limit: 1000 })).rows),
    history: async (id: string) =>
      (await laptop.api.getTimeline({ ...address, id })).past.map(({ title }) => title),
  };
}

export type Deals = Awaited<ReturnType<typeof withDeals>>;
