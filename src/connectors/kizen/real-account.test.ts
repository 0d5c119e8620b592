import { describe, expect, it } from 'vitest';
import { checkEdit } from '../../domain/edits.ts';
import { loggingProblems, shownFields, showsNote } from '../../domain/logged-activities/rules.ts';
import { failureOf } from '../testing/loopback.ts';
import { encodeField } from './encode.ts';
import { toField } from './fields.ts';
import { byFieldId, connected, fieldNamed, must } from './testing/connected.ts';

describe('a logging form', () => {
  async function filledIn(name, answers = {}, note = '') {
    const collection = (await connected({ size: 0 })).named(`logged_${name}`);
    const context = { collection, records: {}, zone: 'UTC', personId: null };
    const draft = { links: [], entered: byFieldId(collection, answers), seen: {}, note };
    return {
      shown: shownFields(context, draft).map(({ field }) => field.name),
      hasNote: showsNote(context, draft),
      problems: loggingProblems(context, draft).map(({ message }) => message),
    };
  }

  it('does not demand tags that it cannot offer', async () => {
    expect((await filledIn('team_meeting')).problems).toEqual([]);
  });

  it('keeps a rating within its bounds', async () => {
    expect((await filledIn('tasting', { reception: 47 })).problems).toEqual([
      'Reception must be at most 5.',
    ]);
  });

  it('shows a field by what the notes say', async () => {
    expect((await filledIn('team_meeting')).shown).not.toContain('share_notes');
    expect((await filledIn('team_meeting', {}, 'Routes')).shown).toContain('share_notes');
  });

  it('hides the notes by their rule, and drops none that were typed', async () => {
    const answers = { off_the_record: true };
    expect(await filledIn('team_meeting')).toMatchObject({ hasNote: true });
    expect(await filledIn('team_meeting', answers)).toMatchObject({ hasNote: false, problems: [] });
    expect(await filledIn('team_meeting', answers, 'Routes')).toMatchObject({
      shown: ['topics', 'off_the_record'],
      problems: [expect.stringContaining('takes no notes with these answers')],
    });
  });
});

it('lists the types that link to nothing, and skips a deleted one', async () => {
  const types = (await connected({ size: 0 })).named('scheduled_activities').event?.types;
  expect(types?.map(({ name }) => name)).toContain('team_meeting');
  expect(types?.map(({ name }) => name)).not.toContain('trade_show');
});

it('names the logs that it cannot refresh while the list of types is closed', async () => {
  const { connector, sandbox, schema } = await connected({ size: 0 });
  sandbox.fault('forbidden', { path: '/activities' });
  const expected = schema.collections
    .filter(({ logForm }) => logForm)
    .map(({ id, title }) => ({ id, title, problem: { code: 'forbidden' } }));
  const first = await connector.describe(schema);
  expect(first.unreadable).toMatchObject(expected);
  expect((await connector.describe(first)).unreadable).toMatchObject(expected);
});

it('takes a page without a next link, and goes by its count', async () => {
  const { sandbox, named, walk } = await connected({ size: 0 });
  for (let n = 0; n < 101; n++) sandbox.records.add('companies', { name: `Mill ${n}` });
  sandbox.intercept({ path: /search$/ }, async (_request, proceed) =>
    Response.json({ ...(await (await proceed()).json()), next: undefined }),
  );
  expect((await walk(named('companies'))).rows).toHaveLength(101);
});

describe('clearing a field', () => {
  const field = (field_type, allows_nulls, allows_empty) =>
    toField({ id: 'f', name: 'Size', field_type, allows_nulls, allows_empty });

  it.each([
    ['text', true, true, null],
    ['text', true, false, null],
    ['text', false, true, ''],
    ['text', undefined, undefined, null],
    ['checkboxes', true, true, []],
    ['checkboxes', true, false, null],
    ['checkbox', false, false, false],
  ])('of type %s with nulls %s and empty %s sends %j', (type, nulls, empty, sent) => {
    expect(encodeField(field(type, nulls, empty), null)).toEqual(sent);
  });

  it('is refused on saving where neither is allowed, though it may start empty', () => {
    const sites = { fields: [field('text', false, false)] };
    expect(() => checkEdit(sites, { f: 'Big' }, { f: null }, 'UTC')).toThrow('cannot be emptied');
    expect(checkEdit(sites, null, {}, 'UTC').changes).toEqual({});
  });
});

describe('a phone extension', () => {
  async function edit(before, typed, name = 'business_phone') {
    const { sandbox, connector, named, read } = await connected({ size: 0 });
    const contacts = named('client_client');
    const { id } = sandbox.records.add('client_client', { [name]: before });
    const current = await read(contacts, id);
    const wanted = byFieldId(contacts, { [name]: typed });
    const { changes } = checkEdit(contacts, current.values, wanted, 'UTC');
    await connector.update(contacts, current, changes);
    return sandbox.records.get('client_client', id)?.values[name];
  }

  it('that was pulled is kept, in the form it came in', async () => {
    expect(await edit('+13125550100;ext=12', '+1 312 555 0199 x14')).toBe('+13125550199;ext=14');
  });

  it.each([
    ['+1 312 555 0100 x12', 'business_phone', 'cannot add an extension'],
    ['+1 312 555 0100 ext. 12', 'mobile_phone', 'takes no extension'],
    ['312 555 0100', 'mobile_phone', 'country code'],
    ['+1 312', 'mobile_phone', '7 to 15 digits'],
  ])('is not the only cause named for refusing %s', async (typed, name, cause) => {
    await expect(edit('+13125550111', typed, name)).rejects.toThrow(cause);
  });
});

describe('a stage that needs a field filled first', () => {
  async function moveWith(others) {
    const { sandbox, connector, named, read } = await connected({ size: 0 });
    const deals = named('deals');
    const { id } = sandbox.records.add('deals', { name: 'Ovens' });
    const stored = () => sandbox.records.get('deals', id)?.values;
    sandbox.intercept({ path: /move$/, when: () => !stored()?.next_step }, () =>
      Response.json({ non_field_errors: ['Next Step is required.'] }, { status: 400 }),
    );
    const won = must(fieldNamed(deals, 'stage').options?.find(({ label }) => label === 'Won'));
    const changes = byFieldId(deals, { stage: [won], ...others });
    return { stored, sent: connector.update(deals, await read(deals, id), changes) };
  }

  it('is reached after the fields, and my chance to close still wins', async () => {
    const { stored, sent } = await moveWith({ next_step: 'Sign', percentage_chance_to_close: 90 });
    await sent;
    expect(stored()).toMatchObject({ stage: 'Won', percentage_chance_to_close: 90 });
  });

  it('is refused with its reason when the fields do not help, and they have arrived', async () => {
    const { stored, sent } = await moveWith({ summary: 'Keen' });
    expect(await failureOf(sent)).toMatchObject({
      message: expect.stringContaining('Next Step is required.'),
      surelyNotApplied: false,
    });
    expect(stored()).toMatchObject({ stage: 'Lead', summary: 'Keen' });
  });
});

it.each([
  ['Pine  Mill ', 'Pine Mill'],
  ['Cafe\u0301  Zoe\u0308', 'Caf\u00e9 Zo\u00eb'],
  ['Cafe\u0301  Mill', 'Caf\u00e9  Mill'],
])('finds a lost create of %j that Kizen stored as %j', async (name, tidied) => {
  const { sandbox, connector, named } = await connected({ size: 0 });
  const { id } = sandbox.records.add('companies', { name: tidied });
  const values = byFieldId(named('companies'), { name });
  const found = await connector.findCandidates(named('companies'), values, { thorough: false });
  expect(found).toMatchObject([{ id }]);
});

it('asks for 1,000 rows, whole or thin, and for fewer when the pull says so', async () => {
  const { sandbox, connector, named } = await connected();
  const sizes = [];
  sandbox.intercept({ path: /search$/ }, ({ query }) => void sizes.push(query.page_size));
  const list = (more) => connector.list(named('deals'), { since: null, token: null, ...more });
  const [whole, thin] = [await list({}), await list({ thin: true }), await list({ halvings: 1 })];
  expect(sizes).toEqual(['1000', '1000', '500']);
  const updated = fieldNamed(named('deals'), 'updated').id;
  expect(thin.rows).toEqual(
    whole.rows.map((row) => ({ ...row, values: { [updated]: row.values[updated] } })),
  );
});
