import { expect, test } from 'vitest';
import { platformById } from '../../connectors/registry.ts';
import { isEditable } from '../../domain/edits.ts';
import { joinParts, type Field, type FieldType } from '../../domain/fields.ts';
import { sameValue, type Changes, type Ref, type Value } from '../../domain/values.ts';
import type { RecordAddress } from '../../engine/runtime/lookups.ts';
import { connected, PLATFORMS } from './connected.ts';

type Sample = (round: number, field: Field, choices: readonly Ref[]) => Value;

const amount = (round: number, { min = 1, max = Infinity }: Field, fraction = 0) =>
  Math.min(max, Math.max(min, 1) + round + fraction);
const some: Sample = (round, { multiple }, choices) =>
  [...choices.slice(round), ...choices.slice(0, round)].slice(0, multiple ? 2 : 1);

// A new field type does not run until it has a sample here.
const SAMPLES: Record<Exclude<FieldType, 'file' | 'unknown'>, Sample> = {
  text: (round, { maxLength }) => `${round} Zoë "北京" <&> 5%+\\`.slice(0, maxLength).trim(),
  longtext: (round) => `Line ${round}, with "quotes" & <angles>\nZoë's 北京 🙂`,
  html: (round) => `<p>Round <strong>${round}</strong> &amp; 北京</p>`,
  email: (round, { id }) => `round${round}+${id.replace(/\W/g, '').toLowerCase()}@example.com`,
  phone: (round) => `+1312555010${round}`,
  number: (round, field) => amount(round, field, 0.25),
  integer: (round, field) => amount(round, field),
  money: (round, field) => ({ amount: amount(round, field, 0.5), currency: field.currency ?? '' }),
  boolean: (round) => round % 2 === 1,
  date: (round) => `2027-03-1${round}`,
  datetime: (round) => `2027-03-1${round}T23:30:00.000Z`,
  choice: some,
  person: some,
  link: some,
};

test.each(PLATFORMS)(
  '%s: every writable field is created, changed and cleared, as another laptop sees',
  async (id, adapter) => {
    const { laptop, connectionId, sync, outbox, anotherLaptop } = await connected(adapter, {
      size: 30,
    });
    const { api } = laptop;
    expect(await sync()).toMatchObject({ upToDate: true });
    const witness = await anotherLaptop();
    const [{ collections }] = await api.listConnections();
    const { people } = await api.getTeam({ connectionId });

    async function choicesFor({ type, parts, options, target }: Field): Promise<readonly Ref[]> {
      if (type === 'person') return people.filter(({ inactive }) => !inactive);
      if (parts) return ['a', 'b', 'c'].map((tag) => joinParts(parts.map((part) => part + tag)));
      if (type !== 'link') return options ?? [];
      const collectionId = target ?? collections[0].collectionId;
      // The last ones by title, since the first is the one being edited.
      return (await api.listRecords({ connectionId, collectionId })).rows.slice(1).reverse();
    }
    async function samples(fields: readonly Field[], round: number): Promise<Changes> {
      const entries = fields.map(async (field) => {
        const choices = (await choicesFor(field)).map((choice) => ({ id: choice.id }));
        const value = SAMPLES[field.type as keyof typeof SAMPLES](round, field, choices);
        expect(value, `a sample for ${field.name}`).not.toEqual([]);
        return [field.id, value];
      });
      return Object.fromEntries(await Promise.all(entries));
    }
    async function expectToArrive(record: RecordAddress, fields: Field[], sent: Changes) {
      await sync();
      expect((await outbox()).map(({ summary, error }) => `${summary}: ${error}`)).toEqual([]);
      await witness.laptop.api.sync();
      const { id: remoteId, collectionId } = await api.getRecord(record);
      const address = { connectionId: witness.connectionId, collectionId, id: remoteId };
      const { values } = await witness.laptop.api.getRecord(address);
      const differing = fields
        .filter((field) => field.id in sent && !sameValue(sent[field.id], values[field.id]))
        .map((field) => ({ field: field.name, sent: sent[field.id], got: values[field.id] }));
      expect.soft(differing, collectionId).toEqual([]);
    }

    const tried = new Set<FieldType>();
    for (const address of collections) {
      const { fields: all, can, event } = await api.getCollection(address);
      // A platform's own activities have rules across fields, which its connector's tests cover.
      if (event && !platformById(id).mapsActivities) continue;
      const writable = all.filter((field) => isEditable(field, null) && !field.hidden);
      if (can.create) {
        const values = await samples(writable, 0);
        const { record } = await api.createRecord({ ...address, values });
        await expectToArrive(record, writable, values);
      }
      const record = (await api.listRecords(address)).rows.find(({ canEdit }) => canEdit);
      if (!record) continue;
      const fields = writable.filter((field) => isEditable(field, record.values));
      const cleared = fields.filter(({ required }) => !required).map((field) => [field.id, null]);
      for (const changes of [await samples(fields, 1), Object.fromEntries(cleared)]) {
        await api.editRecord({ ...record, changes });
        await expectToArrive(record, fields, changes);
      }
      for (const { type } of fields) tried.add(type);
    }
    expect([...tried]).toEqual(expect.arrayContaining(['text', 'choice', 'link']));
  },
  120_000,
);
