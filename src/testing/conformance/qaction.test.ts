import { expect, onTestFinished, test } from 'vitest';
import { startQActionSandbox } from '../../sandbox/qaction/index.ts';
import { openLaptop } from '../laptop.ts';

async function county(size: number, unknownFields: 'refuse' | 'ignore') {
  const sandbox = await startQActionSandbox({ size });
  onTestFinished(() => sandbox.stop());
  sandbox.behaviour.unknownFields = unknownFields;
  const { api } = openLaptop();
  const { url, secrets } = sandbox;
  const connect = (given: Record<string, string>) => {
    const settings = { ...sandbox.settings, fields: '', ...given };
    return api.addConnection({ platform: 'qaction', name: 'qa', url, secrets, settings });
  };
  return { sandbox, api, connect };
}

test.each([
  [0, 'refuse', 'Remarks'],
  [20, 'ignore', 'Ntoes'],
] as const)(
  'with %i records, on a server that would %s it, the field %s is not mapped',
  async (size, unknownFields, activityNote) => {
    const { connect } = await county(size, unknownFields);
    await expect(connect({ activityNote })).rejects.toThrow(`called "${activityNote}"`);
    expect(await connect({})).toMatchObject({ cannotSchedule: null });
  },
);

test('a field that cannot be searched is mapped once it is declared', async () => {
  const { connect } = await county(0, 'refuse');
  const { settings } = await connect({ activityNote: 'Remarks', fields: 'Remarks: text' });
  expect(settings.activityNote).toBe('Remarks');
});

test('a mapped field is checked once, so a later refusal does not stop scheduling', async () => {
  const { sandbox, api, connect } = await county(0, 'refuse');
  await connect({});
  sandbox.requests.length = 0;
  await api.sync();
  const searches = sandbox.requests.filter(({ path }) => path === '/object/SiteVisit/search');
  expect(new Set(searches.map(({ body }) => JSON.stringify(body)))).toEqual(new Set(['[]']));
});
