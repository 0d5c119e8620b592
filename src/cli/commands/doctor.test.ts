import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shellWithServer } from '../testing/shell.ts';

test('doctor exits with 1 only when a check fails, and saves a page without names', async () => {
  const { satchel, json, connect, server, dataDir } = await shellWithServer();
  await connect();
  const healthy = await json('doctor', 'crm');
  expect(healthy).toMatchObject({ platform: 'kizen', ok: true, requests: expect.any(Number) });
  expect(healthy.checks).toContainEqual(
    expect.objectContaining({ id: 'page-size', outcome: 'unsettled' }),
  );

  server.fault('forbidden', { path: /responses$/ });
  const path = join(dataDir, 'check.txt');
  const { code, out, err } = await satchel('doctor', 'crm', '--out', path);
  expect(code).toBe(1);
  expect(out).toMatch(/^Failed +Permissions: Your account is not allowed/m);
  expect(out).toMatch(/Site Visit[^]*do not sync[^]*Ask your administrator/);
  expect(err).toMatch(/^satchel: 1 check failed/);
  const page = readFileSync(path, 'utf8');
  expect(page).toContain('Failed: Permissions [permissions]');
  expect(page).not.toMatch(/Site Visit|crm/);
  const asJson = await satchel('doctor', 'crm', '--json');
  expect([asJson.code, JSON.parse(asJson.out).ok]).toEqual([1, false]);
});

test('doctor names what keeps it from checking or saving', async () => {
  const { satchel, json, connect, server, dataDir } = await shellWithServer();
  await connect();
  expect((await satchel('doctor')).code).toBe(2);
  expect(await satchel('doctor', 'erp')).toMatchObject({
    code: 1,
    err: expect.stringMatching('erp'),
  });
  expect(await satchel('doctor', 'crm', '--out', join(dataDir, 'none', 'check.txt'))).toMatchObject(
    {
      code: 1,
      out: expect.stringContaining('Passed'),
      err: expect.stringContaining('check.txt'),
    },
  );
  await json('settings', 'set', 'workOffline', 'true');
  server.requests.length = 0;
  expect((await satchel('doctor', 'crm')).err).toContain('Turn off “Work offline”');
  expect(server.requests).toEqual([]);
});
