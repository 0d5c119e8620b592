import { expect, onTestFinished } from 'vitest';
import { MINUTE } from '../../domain/clock.ts';
import type { Changes } from '../../domain/values.ts';
import type { Interceptor } from '../../sandbox/kit/intercept.ts';
import type { Adapter, Kind } from '../simulation/adapter.ts';
import { ADAPTERS } from '../simulation/platforms.ts';
import { skippingClock } from '../clocks.ts';
import { openLaptop } from '../laptop.ts';

export const PLATFORMS = Object.entries(ADAPTERS);
export const DUE = '2027-02-01T10:00:00.000Z';

type Options = Parameters<Adapter>[1] & { settings?: Record<string, string> };

/** A laptop connected, as "it", to a platform's sandbox. Nothing is pulled yet. */
export async function connected(adapter: Adapter, { settings, ...options }: Options = {}) {
  const clock = skippingClock();
  const server = await adapter(clock.now, options);
  onTestFinished(() => server.stop());
  async function anotherLaptop() {
    const laptop = openLaptop(clock);
    const { id } = await laptop.api.addConnection({
      ...server.connection,
      settings: { ...server.connection.settings, ...settings },
      name: 'it',
    });
    return { laptop, connectionId: id };
  }
  const { laptop, connectionId } = await anotherLaptop();
  const addressOf = (kind: Kind) =>
    laptop.api.resolveCollectionRef({ ref: `it/${server[kind].collection}` });
  const idOf = async (kind: Kind, name: string) => {
    const { fields } = await laptop.api.getCollection(await addressOf(kind));
    return fields.find((field) => field.name === name)?.id ?? name;
  };
  const onServer = (kind: Kind, label: string) =>
    server[kind].list().filter(({ cells }) => cells[server[kind].label] === label);

  return {
    server,
    laptop,
    clock,
    connectionId,
    anotherLaptop,
    addressOf,
    idOf,
    onServer,
    outbox: () => laptop.api.listOutbox(),
    sync(options: { full?: boolean } = {}) {
      clock.time += MINUTE;
      return laptop.api.sync({ requested: false, ...options });
    },
    /** Someone adds one on the platform. Gives its id. */
    add(kind: Kind, label: string) {
      const shelf = server[kind];
      const rest = shelf.fields.map((name) => [name, kind === 'activity' ? DUE : 'first']);
      shelf.add({ [shelf.label]: label, ...Object.fromEntries(rest) });
      return onServer(kind, label)[0].id;
    },
    remote: (kind: Kind) =>
      Object.fromEntries(server[kind].list().map(({ id, cells }) => [id, cells])),
    /** The mirror's records, in the form that `remote` gives. */
    async mirrored(kind: Kind) {
      const names = [server[kind].label, ...server[kind].fields];
      const ids = await Promise.all(names.map((name) => idOf(kind, name)));
      const { rows } = await laptop.api.listRecords({ ...(await addressOf(kind)), limit: 1000 });
      const cellsOf = ({ values }: (typeof rows)[number]) =>
        Object.fromEntries(names.map((name, index) => [name, values[ids[index]] ?? null]));
      return Object.fromEntries(rows.map((row) => [row.id, cellsOf(row)]));
    },
    async edit(id: string, named: Changes) {
      const changes: Record<string, Changes[string]> = {};
      for (const [name, value] of Object.entries(named))
        changes[await idOf('record', name)] = value;
      return laptop.api.editRecord({ ...(await addressOf('record')), id, changes });
    },
    schedule: (note: string, recordId: string) =>
      laptop.api.scheduleActivity({
        connectionId,
        type: server.activityType,
        due: DUE,
        note,
        links: [{ id: recordId }],
      }),
    onNextWrite: (interceptor: Interceptor) =>
      server.intercept({ when: (request) => server.isWrite(request), times: 1 }, interceptor),
  };
}

/** As `connected`, having pulled one record. */
export async function withCustomer(adapter: Adapter, options?: Options) {
  const story = await connected(adapter, options);
  const customer = story.add('record', 'Pine Mill');
  expect(await story.sync()).toMatchObject({ upToDate: true });
  return { ...story, customer };
}
