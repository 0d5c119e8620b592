import { describe, expect, it } from 'vitest';
import { titleOf } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isUnrecognised, refsOf, sameValue, type Value } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import { failureOf } from '../testing/loopback.ts';
import { byFieldId, connected, fieldNamed, must } from './testing/connected.ts';

const OBJECTS = ['client_client', 'companies', 'deals'] as const;

describe('pulling', () => {
  it.each(OBJECTS)('lists all of %s, exactly as single reads give them', async (name) => {
    const { sandbox, named, walk, read } = await connected({ maxPageSize: 7 });
    const collection = named(name);
    const { pages, rows } = await walk(collection);
    const records = rows as RemoteRecord[];
    const expected = sandbox.records.list(name);

    expect(new Map(records.map(({ id, values }) => [id, titleOf(collection, values)]))).toEqual(
      new Map(expected.map(({ id, title }) => [id, title])),
    );
    for (const page of pages) {
      expect(page).toMatchObject({ total: expected.length, schemaChanged: false });
    }
    const times = records.map(({ modifiedAt }) => must(modifiedAt));
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    for (const record of records) {
      expect(await read(collection, record.id)).toEqual(record);
      const odd = collection.fields.filter(({ id }) => isUnrecognised(record.values[id]));
      expect(odd.filter(({ type }) => type !== 'unknown')).toEqual([]);
    }
  });

  it('lists only what changed at or after an instant', async () => {
    const { sandbox, named, walk } = await connected();
    const { id } = must(sandbox.records.list('deals')[0]);
    const updated = '2099-05-04T09:15:02.481930-05:00';
    sandbox.records.edit('deals', id, { next_step: 'Call' }, { updated });
    const modifiedAt = Date.parse('2099-05-04T14:15:02.481Z');
    expect((await walk(named('deals'), modifiedAt)).rows).toMatchObject([{ id, modifiedAt }]);
    expect((await walk(named('deals'), modifiedAt + 1)).rows).toEqual([]);
  });

  it('reports a page past the end as a failure', async () => {
    const { connector, named } = await connected();
    const error = await failureOf(connector.list(named('deals'), { since: null, token: '9' }));
    expect(error.code).toBe('bad-reply');
  });

  it('holds every link of a relationship with over 100', async () => {
    const { sandbox, named, read } = await connected({ maxPageSize: 60 });
    const { id } = sandbox.records.add('companies', { name: 'Big' });
    for (let n = 0; n < 101; n++) {
      sandbox.records.add('client_client', { email: `${n}@big.test`, company: id });
    }
    const { values } = await read(named('companies'), id);
    expect(refsOf(values[fieldNamed(named('companies'), 'contacts').id])).toHaveLength(101);
  });
});

describe('writing', () => {
  it.each(OBJECTS)('sets, then clears, every writable field of %s', async (name) => {
    const { sandbox, connector, schema, named, read } = await connected();
    const collection = named(name);
    const sample = (field: Field): Value => {
      const target = OBJECTS.find((object) => named(object).id === field.target);
      const refs = target ? sandbox.records.list(target) : (field.options ?? schema.people);
      const scalars: Partial<Record<Field['type'], Value>> = {
        text: 'Zoë "東京" <b>',
        longtext: 'One\nTwo',
        email: 'zoe@example.test',
        phone: '+14155550123',
        number: 12.5,
        integer: 3,
        money: { amount: 1200.75, currency: 'USD' },
        boolean: true,
        date: '2027-04-10',
        datetime: '2027-04-10T10:00:00.000Z',
      };
      return scalars[field.type] ?? refs.slice(1, field.multiple ? 3 : 2).map(({ id }) => ({ id }));
    };
    const fields = collection.fields.filter(({ readOnly, hidden }) => !readOnly && !hidden);
    const values = Object.fromEntries(fields.map((field) => [field.id, sample(field)]));
    const differing = async (id: string) => {
      const stored = (await read(collection, id)).values;
      return fields.filter((f) => !sameValue(stored[f.id], values[f.id])).map((f) => f.name);
    };

    const id = await connector.create(collection, values);
    expect(await differing(id)).toEqual([]);

    const optional = fields.filter(({ required }) => !required);
    const cleared = Object.fromEntries(optional.map((field) => [field.id, null]));
    await connector.update(collection, await read(collection, id), cleared);
    const emptied = (await read(collection, id)).values;
    expect(optional.filter((field) => !sameValue(emptied[field.id], null))).toEqual([]);

    await connector.update(collection, await read(collection, id), values);
    expect(await differing(id)).toEqual([]);
  });

  it('starts a deal in the first stage, and moves it on', async () => {
    const { sandbox, connector, named, read } = await connected();
    const deals = named('deals');
    const values = byFieldId(deals, { name: 'Ovens', owner: [{ id: sandbox.me.id }] });
    const id = await connector.create(deals, values);
    expect(sandbox.records.get('deals', id)?.values.stage).toBe('Lead');

    const won = must(fieldNamed(deals, 'stage').options?.find(({ label }) => label === 'Won'));
    await connector.update(deals, await read(deals, id), byFieldId(deals, { stage: [won] }));
    expect(sandbox.records.get('deals', id)?.values.stage).toBe('Won');
  });

  it('sends a phone number without its spacing', async () => {
    const { sandbox, connector, named } = await connected();
    const contacts = named('client_client');
    const values = byFieldId(contacts, { first_name: 'Ada', mobile_phone: '+1 (415) 555-0123' });
    const id = await connector.create(contacts, values);
    expect(sandbox.records.get('client_client', id)?.values.mobile_phone).toBe('+14155550123');
  });

  it('names the field that Kizen refused', async () => {
    const { sandbox, connector, named, read } = await connected();
    const companies = named('companies');
    const current = await read(companies, must(sandbox.records.list('companies')[0]).id);
    const changes = byFieldId(companies, { city: 'Oslo', billing_email: 'not an address' });
    const error = await failureOf(connector.update(companies, current, changes));
    expect(error).toMatchObject({ code: 'refused', surelyNotApplied: true });
    expect(error.message).toMatch(/^Kizen refused this\. Billing Email: [^:{]+$/);
  });

  it.each([
    [{ stage: null }, 'Stage cannot be empty'],
    [{ updated: '2027-01-01T00:00:00.000Z' }, 'read-only'],
    [{ quote_expires: '2027-01-01' }, 'needs both a date and a time'],
    [{ summary: { raw: 1 } }, 'does not suit'],
    [{ margin_percent: NaN }, 'does not suit'],
  ])('refuses %j before anything is sent', async (change, reason) => {
    const { sandbox, connector, named, read } = await connected();
    const deals = named('deals');
    const before = await read(deals, must(sandbox.records.list('deals')[0]).id);
    const changes = byFieldId(deals, { next_step: 'Changed', ...change });
    const error = await failureOf(connector.update(deals, before, changes));
    expect(error).toMatchObject({ code: 'refused', message: expect.stringContaining(reason) });
    expect(await read(deals, before.id)).toEqual(before);
  });

  it('archives a record, which then reads as gone', async () => {
    const { sandbox, connector, named } = await connected();
    const { id } = must(sandbox.records.list('deals')[0]);
    await connector.delete(named('deals'), id);
    expect(await connector.read(named('deals'), id)).toBeNull();
    expect((await failureOf(connector.delete(named('deals'), id))).code).toBe('not-found');
  });

  it('finds a create whose reply was lost, where there is a way to look', async () => {
    const { sandbox, connector, named } = await connected();
    const contacts = named('client_client');
    const values = byFieldId(contacts, { first_name: 'Ada', email: 'ada+1@example.test' });
    const find = (wanted = values) =>
      connector.findCandidates(contacts, wanted, { thorough: false });
    expect(await find()).toEqual([]);

    sandbox.intercept({ path: /\/add$/ }, (_request, proceed) => proceed().then(() => 'drop'));
    expect((await failureOf(connector.create(contacts, values))).surelyNotApplied).toBe(false);
    expect(await find()).toMatchObject([{ values }]);
    expect(await find(byFieldId(contacts, { first_name: 'Ada' }))).toBeNull();
  });
});
