import { expect, onTestFinished, test } from 'vitest';
import { startTeambridgeSandbox } from './index.ts';
import { collectionId, fieldId } from './model.ts';

test('the sandbox sets the traps that the live service does', async () => {
  const { url, secrets, records, stop } = await startTeambridgeSandbox({ size: 10 });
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
  expect(await status(shifts, { data: { [field('Status')]: 'x' } })).toBe(500);
  expect(await status(shifts, { data: { [field('Published')]: true } })).toBe(400);
  expect(await status(shifts, { data: { [field('Assignee')]: '' } })).toBe(400);
});
