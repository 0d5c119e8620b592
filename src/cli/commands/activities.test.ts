import { expect, test, vi } from 'vitest';
import { syncedShell } from '../testing/shell.ts';

test('an activity scheduled offline is pending everywhere, then arrives once', async () => {
  const { satchel, json, server, ref, schedule, onServer } = await syncedShell();
  await server.stop();
  expect((await schedule('Samples')).code).toBe(0);

  const item = { kind: 'scheduled', at: '2031-04-10T10:00:00.000Z', title: 'Site Visit' };
  const pending = expect.objectContaining({ ...item, note: 'Samples', pending: true });
  expect(await json('timeline', ref)).toEqual([pending]);
  expect(await json('agenda')).toContainEqual(pending);
  expect((await satchel('timeline', ref)).out).toContain('2031-04-10 12:00  Site Visit [pending]');

  const offline = await satchel('sync', '--json');
  expect(offline).toMatchObject({ code: 1, err: expect.stringContaining('Not sent') });
  expect(JSON.parse(offline.out)).toMatchObject({ waiting: 1 });
  expect(await json('outbox')).toMatchObject([{ id: expect.any(String), state: 'pending' }]);

  await server.start();
  await json('sync');
  await json('sync', '--full');
  expect(onServer('Samples')).toMatchObject([{ employeeId: server.me.id }]);
  expect(await json('timeline', ref)).toMatchObject([{ ...item, pending: false }]);
  expect(await json('outbox')).toEqual([]);
});

test('it takes several records, an offset, an assignee or a role', async () => {
  const { json, server, schedule, onServer } = await syncedShell();
  const [contact] = await json('search', '--in', 'crm/client_client');
  const [colleague, role] = [server.team[1]!, server.roles[0]!];
  await schedule('Two', '--record', contact.ref, '--assignee', colleague.email);
  await schedule('Role', '--role', role.name, '--due', '2031-04-10T12:00-05:00');
  await json('sync');

  expect(onServer('Two')).toMatchObject([{ employeeId: colleague.id, links: [{}, {}] }]);
  expect(onServer('Role')).toMatchObject([{ roleId: role.id }]);
  expect(Date.parse(onServer('Role')[0]!.due)).toBe(Date.parse('2031-04-10T17:00Z'));
  const two = expect.objectContaining({ note: 'Two' });
  expect(await json('timeline', contact.ref)).toContainEqual(two);
  expect(await json('agenda')).not.toContainEqual(two);
  expect(await json('agenda', '--everyone')).toContainEqual(two);
});

test('a bad time or type saves nothing, and a skipped time is warned of', async () => {
  const { json, schedule } = await syncedShell();
  for (const [code, flag, bad] of [
    [2, '--due', '2031-02-30'],
    [1, '--type', 'Picnic'],
  ] as const) {
    const err = expect.stringContaining(bad);
    expect(await schedule('No', flag, bad)).toMatchObject({ code, err });
  }
  expect(await json('outbox')).toEqual([]);
  expect((await schedule('Day', '--due', '2031-04-10')).code).toBe(0);
  const err = expect.stringContaining('skips 02:30');
  expect(await schedule('Odd', '--due', '2031-03-30T02:30')).toMatchObject({ code: 0, err });
});

test('refused work fails the sync, and can be retried or discarded', async () => {
  const { satchel, json, server, id, schedule, onServer } = await syncedShell();
  await schedule('Keep');
  await schedule('Drop');
  server.records.archive('companies', id);
  expect((await satchel('sync')).code).toBe(1);
  const [keep, drop] = await json('outbox');
  expect(keep).toMatchObject({ state: 'rejected', error: expect.any(String) });

  server.records.unarchive('companies', id);
  await satchel('sync', '--full');
  await json('outbox', 'retry', keep.id);
  await json('outbox', 'discard', drop.id);
  await json('sync');
  expect([onServer('Keep').length, onServer('Drop').length]).toEqual([1, 0]);
  expect((await satchel('outbox', 'retry', 'nothing')).code).toBe(1);
});

test('sync --watch sends what another command schedules, until Ctrl-C', async () => {
  const { start, schedule, onServer } = await syncedShell();
  const watch = start(['sync', '--watch', '--json']);
  const patiently = { timeout: 40_000 };
  await vi.waitFor(() => expect(watch.output.err).toContain('Up to date'), patiently);
  await schedule('Watched');
  await vi.waitFor(() => expect(onServer('Watched')).toHaveLength(1), patiently);
  watch.interrupt();
  const { code, out } = await watch.ended;
  expect(code).toBe(0);
  expect(JSON.parse(out)).toHaveProperty('summary');
});
