import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startTeambridgeSandbox } from './index.ts';
import { collectionId, fieldId } from './model.ts';

test('the sandbox sets the traps that the live service does', async () => {
  const { url, secrets, records, stop } = await startTeambridgeSandbox({
    size: 10,
    shifts: 200,
    now: () => Date.parse('2027-01-13'),
  });
  onTestFinished(stop);
  const headers = { Authorization: '' };
  const call = (path: string, body?: object) =>
    fetch(url + path, { headers, ...(body && { method: 'POST', body: JSON.stringify(body) }) });
  const status = async (path: string, body?: object) => (await call(path, body)).status;
  const shifts = `/v1/collections/${collectionId('Shifts')}/records`;
  const field = (name: string) => fieldId('Shifts', name);
  const count = async (filter: string) =>
    (await (await call(`${shifts}?page=0&size=50&${filter}`)).json()).data.totalCount;

  const login = {
    grant_type: 'client_credentials',
    client_id: secrets.clientId,
    client_secret: secrets.clientSecret,
  };
  expect(await status('/v1/collections')).toBe(401);
  expect(await status('/oauth/token', login)).toBe(403);
  const token = await call('/oauth/token', {
    ...login,
    audience: 'https://api.teambridge.com/openapi/',
  });
  headers.Authorization = `Bearer ${(await token.json()).access_token}`;

  expect(await status(`${shifts}?page=0&size=51`)).toBe(400);
  expect(await status(`${shifts}?page=0&size=50&${field('Updated At')}_gt=2020-01-01`)).toBe(400);
  expect(await count(`${field('Start Time')}_lt=2000-01-01`)).toBe(0);
  expect(await count(`${field('Start Time')}_before=2000-01-01`)).toBe(
    records.list('Shifts').length,
  );
  const [from, to] = ['2027-01-10T00:00:00Z', '2027-01-20'];
  const within = records
    .list('Shifts')
    .filter(({ values }) => values['Start Time'] >= from && values['Start Time'] < to);
  expect(within.length).toBeGreaterThan(0);
  records.add('Shifts', { 'Start Time': null });
  expect(await count(`${field('Start Time')}_gte=${from}&${field('Start Time')}_lt=${to}`)).toBe(
    within.length,
  );
  expect(await status(`${shifts}?page=0&size=50&${field('Start Time')}_gte=soon`)).toBe(400);
  expect(await status(shifts, { data: { [field('Status')]: 'x' } })).toBe(500);
  expect(await status(shifts, { data: { [field('Published')]: true } })).toBe(400);
  expect(await status(shifts, { data: { [field('Assignee')]: '' } })).toBe(400);
});

test('the large account has the size and the untidiness of a real one', async () => {
  const { tables, records, stop } = await startTeambridgeSandbox({
    largeAccount: true,
    size: 10,
    users: 7,
  });
  onTestFinished(stop);
  expect(tables).toHaveLength(49);
  expect(Math.max(...tables.map(({ fields }) => fields.length))).toBe(162);
  expect(tables.filter(({ name }) => name === 'Starter Checklist')).toHaveLength(3);
  expect(tables.find(({ type }) => type === 'user').name).toBe('Staff');
  const ids = tables.flatMap(({ fields }) => fields.map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
  expect(records.list('Users')).toHaveLength(7);
  expect(records.list('Users')[1].values).toMatchObject({
    SSN: expect.stringMatching(/^9\d\d-\d\d-\d{4}$/),
    Pin: expect.any(Number),
  });
});

test("an account's shape is taken from a file, and a file of another kind is refused", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'satchel-account-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const accountFile = join(folder, 'account.json');
  const field = (id, name, type) => ({ id, name, type, readOnly: false });
  const fields = [field('a', 'Site', 'LINK_TO_LOCATION'), field('b', 'Site', 'TEXT')];
  writeFileSync(
    accountFile,
    JSON.stringify([
      { id: 'c1', name: 'Locations', type: 'custom', fields },
      { id: 'c2', name: 'Sites', type: 'location', fields: [field('c', 'Site Name', 'TEXT')] },
    ]),
  );
  const { tables, records, stop } = await startTeambridgeSandbox({ accountFile, size: 10 });
  onTestFinished(stop);
  expect(tables).toMatchObject([
    { id: 'c1', key: 'Locations #2', fields: [{ target: 'Locations' }, { key: 'Site #2' }] },
    { id: 'c2', key: 'Locations' },
  ]);
  expect(records.list('Locations')[0].values).toEqual({ 'Site Name': 'Résidence Sainte-Thérèse' });

  writeFileSync(accountFile, '[{"id":"c1"}]');
  await expect(startTeambridgeSandbox({ accountFile })).rejects.toThrow(
    /not a list of collections/,
  );
});
