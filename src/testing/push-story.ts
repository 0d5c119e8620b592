import { cpSync, rmSync } from 'node:fs';
import type { Changes } from '../domain/values.ts';
import type { Reply } from '../sandbox/kit/intercept.ts';
import { scratchFolder } from './folders.ts';
import type { CollectionAddress, RecordAddress } from '../engine/runtime/lookups.ts';
import { skippingClock } from './clocks.ts';
import { kizenLaptop } from './laptop.ts';

export const SCHEDULE = { method: 'POST', path: '/activities/scheduled-activity' };
export const ADD = { method: 'POST', path: /\/add$/ };
export const PATCH = { method: 'PATCH' };

/** A laptop that has pulled one company. Its helpers take fields by name and choices by label. */
export async function pushStory(zone?: string, account: Parameters<typeof kizenLaptop>[0] = {}) {
  const clock = skippingClock(zone);
  const { laptop, sandbox, connectionId } = await kizenLaptop(account, clock);
  const { id } = sandbox.records.add('companies', { name: 'Pine Mill', city: 'Reno', seats: 40 });
  await laptop.api.sync();
  const company = await laptop.at(`crm/companies/${id}`);
  type Match = Parameters<typeof sandbox.intercept>[0];

  async function byId(address: CollectionAddress, named: Changes): Promise<Changes> {
    const { fields } = await laptop.api.getCollection(address);
    const entries = Object.entries(named).map(([name, value]) => {
      const field = fields.find((candidate) => candidate.name === name);
      const option = field?.options?.find(({ label }) => label === value);
      return [field?.id ?? name, option ? [option] : value];
    });
    return Object.fromEntries(entries);
  }

  return {
    laptop,
    sandbox,
    clock,
    company,
    byId,
    sync: () => laptop.api.sync({ requested: false }),
    outbox: () => laptop.api.listOutbox(),
    remote: () => sandbox.records.get('companies', id)?.values,
    someoneEdits: (values: Record<string, unknown>) =>
      sandbox.records.edit('companies', id, values),
    notes: () => sandbox.scheduled.list().map(({ note }) => note),
    schedule: (note: string, more = {}) =>
      laptop.api.scheduleActivity({
        connectionId,
        type: 'Site Visit',
        due: '2027-01-14T10:00',
        note,
        links: [company],
        ...more,
      }),
    async create(collection: string, values: Changes) {
      const address = await laptop.api.resolveCollectionRef({ ref: `crm/${collection}` });
      const owned = { owner: [{ id: sandbox.me.id }], ...values };
      return laptop.api.createRecord({ ...address, values: await byId(address, owned) });
    },
    edit: async (record: RecordAddress, changes: Changes, seen?: Changes) =>
      laptop.api.editRecord({ ...record, changes: await byId(record, changes), seen }),
    /** The server acts on the next such request, and its reply is lost. */
    loseReply: (match: Match, reply: Reply = 'drop') =>
      sandbox.intercept({ ...match, times: 1 }, (_request, proceed) => proceed().then(() => reply)),
    /** The server never acts on the next such request. */
    loseRequest: (match: Match, reply: Reply = 'drop') =>
      sandbox.intercept({ ...match, times: 1 }, () => reply),
    /** Syncs, and restarts on the files as they were just after the server acted on the request. */
    async crashAfter(match: Match) {
      const copy = scratchFolder();
      sandbox.intercept({ ...match, times: 1 }, async (_request, proceed) => {
        await proceed();
        cpSync(laptop.dir, copy, { recursive: true });
        return 'drop';
      });
      await laptop.api.sync({ requested: false });
      await laptop.restart(() => {
        rmSync(laptop.dir, { recursive: true });
        cpSync(copy, laptop.dir, { recursive: true });
      });
    },
  };
}

export const refusal = (detail: string) => Response.json({ detail }, { status: 400 });
export const badGateway = () => new Response('Bad gateway', { status: 502 });
