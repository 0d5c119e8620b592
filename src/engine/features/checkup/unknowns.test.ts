import { expect, test } from 'vitest';
import { isEditable } from '../../../domain/edits.ts';
import { clinic, idsWith, PLATFORM_IDS, resultOf } from './testing/clinic.ts';
import { ODD_SHAPE, plantOddities } from './testing/oddities.ts';

const CUSTOMERS = /^(Companies|Locations|Clients|Customers)$/;

test.each(PLATFORM_IDS)(
  '%s: an unknown type, shape or key neither fails a sync nor becomes editable',
  async (platform) => {
    const story = await clinic(platform, { size: 20 });
    const { api } = story.laptop;
    plantOddities(platform, story);
    expect(await api.sync()).toMatchObject({ upToDate: true });

    const [{ collections }] = await api.listConnections();
    const address = collections.find(({ title }) => CUSTOMERS.test(title))!;
    const { fields } = await api.getCollection(address);
    const [record] = (await api.listRecords(address)).rows;
    const city = fields.find(({ label }) => label === 'City')!;
    const odd = fields.filter(({ label }) => /^canary/i.test(label));
    expect(record.values[city.id]).toEqual({ raw: ODD_SHAPE });
    expect(record.values[odd[0].id]).toBeDefined();
    expect(odd.filter((field) => isEditable(field, null))).toEqual([]);
    for (const id of [city.id, 'canaryStray', 'canaryKey', ...odd.map((field) => field.id)]) {
      const edit = api.editRecord({ ...record, changes: { [id]: 'Reno' } });
      await expect(edit).rejects.toThrow(/read-only|no longer has/);
    }
  },
);

test.each(PLATFORM_IDS)('%s: unknown types and shapes are named and outlined', async (platform) => {
  const story = await clinic(platform, { size: 20 });
  plantOddities(platform, story);
  const checkup = await story.check();
  const hasTypes = platform !== 'qaction';
  expect(idsWith(checkup, 'failed')).toEqual(['value-shapes']);
  expect(resultOf(checkup, 'field-types')).toMatchObject({
    outcome: 'noted',
    found: expect.stringMatching(hasTypes ? 'never met' : 'does not edit'),
  });
  expect(resultOf(checkup, 'field-types')?.details?.join()).toMatch(
    hasTypes ? 'Canary Type (canarytype)' : /Canary type/i,
  );
  expect(resultOf(checkup, 'value-shapes')?.details?.join()).toMatch(': City');
  expect(await story.savedPage()).toContain(
    'records: text field holding {*: [text], amount: number}',
  );
});

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : [];
}

/** Captions, and the words of a row that a user typed. */
const NAMING =
  /^(display_name|object_name|entity_name|ed_caption|resolved_caption|first_name|title)$/;

function withCanaries(value: unknown, key = ''): unknown {
  if (typeof value === 'string') return NAMING.test(key) ? `${value} canary` : value;
  if (Array.isArray(value)) return value.map((item) => withCanaries(item));
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withCanaries(v, k)]));
}

test.each(PLATFORM_IDS)('%s: the saved page holds nothing of the account', async (platform) => {
  const story = await clinic(platform, { size: 20 });
  const { sandbox, laptop, check, savedPage, rewrite } = story;
  const { api } = laptop;
  await api.sync();
  const [connection] = await api.listConnections();
  const collections = await Promise.all(connection.collections.map(api.getCollection));
  const rows = await Promise.all(connection.collections.map(api.listRecords));
  const names = textsIn([
    sandbox.secrets,
    [connection.id, connection.url, new URL(connection.url).host, connection.account.id],
    connection.settings,
    await api.getTeam({ connectionId: connection.id }),
    collections.map(({ id, title, fields }) => [id, title, fields.map(({ label }) => label)]),
    rows.flatMap((page) => page.rows.map(({ id, title, values }) => [id, title, values])),
  ]);
  expect(names.length).toBeGreaterThan(200);

  let pages = '';
  let shown = '';
  const note = async () => {
    shown += JSON.stringify(await check());
    pages += await savedPage();
  };
  // From each point on, every reply is a canary of some kind.
  const { requests } = await check();
  const replies = [
    () => Response.json({ detail: 'canary', error: 'canary', message: 'canary' }, { status: 400 }),
    () => Response.json({ detail: 'canary' }, { status: 403 }),
    () => Response.json({ canary: [{ canaryKey: 'canary', name: 'canary' }] }),
    () => new Response(null, { status: 307, headers: { Location: `${sandbox.url}/canary` } }),
  ];
  for (const reply of replies) {
    for (const from of [0, requests / 2]) {
      const mend = sandbox.intercept({ when: () => sandbox.requests.length > from }, reply);
      await note().finally(mend);
    }
  }
  plantOddities(platform, story);
  rewrite(/./, withCanaries);
  sandbox.fault('ignore-filters');
  await note();

  expect(shown).toMatch(/canary/i);
  expect(shown).toContain('127.0.0.1');
  expect(pages).toContain('bad-reply 200 {*: [{*: text, name: text}]}');
  expect(pages).not.toMatch(/canary|127\.0\.0\.1/i);
  // A few of the account's words are also Satchel's own.
  const common =
    /^(Address|Note|Records?|Today|Activit(y|ies)|Completed|Name|Values?|Order|Type|Users|Scheduled activit(y|ies)|Links?|Document types?)$/i;
  const words = [...new Set(names)].filter((text) => text.length > 3 && !common.test(text));
  const escaped = (text: string) => text.replace(/[^\w\s]/g, '\\$&');
  expect(words.filter((text) => new RegExp(`\\b${escaped(text)}\\b`).test(pages))).toEqual([]);
});
