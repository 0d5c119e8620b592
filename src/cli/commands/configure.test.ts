import { expect, onTestFinished, test } from 'vitest';
import { withoutMapping } from '../../domain/activities/activity-mapping.ts';
import { startQActionSandbox } from '../../sandbox/qaction/index.ts';
import { shell, syncedShell } from '../testing/shell.ts';

const sets = (...pairs: string[]) => pairs.flatMap((pair) => ['--set', pair]);

async function shellWithUnmappedServer() {
  const user = shell();
  const server = await startQActionSandbox({ size: 30 });
  onTestFinished(() => server.stop());
  const plain = Object.entries(withoutMapping(server.settings)).map((pair) => pair.join('='));
  const connect = (...pairs: string[]) =>
    user.start(
      ['connect', 'qaction', '--name', 'qa', '--url', server.url, ...sets(...plain, ...pairs)],
      JSON.stringify(server.secrets),
    ).ended;
  return { ...user, server, connect };
}

test('connect guesses the parts left out, and prints the mapping', async () => {
  const { connect } = await shellWithUnmappedServer();
  const { code, out } = await connect('activities=SiteVisit', 'activityMarker=externalId');
  expect(code).toBe(0);
  for (const row of ['Title +Subject', 'Due +Visit date', 'Note +Notes', 'Marker +External id'])
    expect(out).toMatch(new RegExp(`activity${row}`, 'i'));
});

test.each([
  [['activities=Nope'], 'no collection called "Nope"'],
  [['activityDue=VisitDate'], 'needs the setting "activities"'],
  [['activities=SiteVisit', 'activityDue=Outcome'], 'takes a writable datetime or date'],
])('connect refuses %j', async (pairs, message) => {
  const { connect } = await shellWithUnmappedServer();
  expect(await connect(...pairs)).toMatchObject({ code: 1, err: expect.stringContaining(message) });
});

test('an unmapped connection mirrors, says how to schedule, and can be mapped later', async () => {
  const { connect, satchel, json, server } = await shellWithUnmappedServer();
  const advice = /qa cannot schedule[^]*satchel configure/;
  expect((await connect()).out).toMatch(advice);
  await json('sync');
  expect((await satchel('status')).out).toMatch(advice);
  const [{ ref }] = await json('search', '--in', 'qa/EntityCustomer');
  const schedule = () =>
    satchel('schedule', '--record', ref, '--type', 'Call', '--due', '2031-04-10T12:00');
  expect(await schedule()).toMatchObject({ code: 1, err: expect.stringMatching(advice) });

  const configure = async (...pairs: string[]) =>
    (await json('configure', 'qa', ...sets(...pairs))).settings;
  await configure('activities=SiteVisit', 'activityMarker=externalId');
  const mapped = await configure('activities=SiteVisit', 'activityNote=none', 'user=');
  expect(mapped).toMatchObject({ activityMarker: 'externalId', activityNote: 'none' });
  expect(mapped).not.toHaveProperty('user');
  expect((await configure('activityNote=')).activityNote).toBe('Notes');
  expect((await schedule()).code).toBe(0);
  await json('sync');
  const calls = server.objects.list('SiteVisit').filter(({ values }) => values.Subject === 'Call');
  expect(calls).toHaveLength(1);

  const unmapped = await configure('activities=none');
  expect(unmapped).toEqual(withoutMapping(mapped));
  await server.stop();
  expect(await configure()).toEqual(unmapped);
});

test("with work unsent, someone else's credentials are taken only with the flag", async () => {
  const { server, start, satchel, schedule, onServer } = await syncedShell();
  const replace = (...flags: string[]) =>
    start(['credentials', 'crm', ...flags], JSON.stringify(server.secrets)).ended;
  const signInAs = (id: string, name: string) =>
    server.intercept({ path: '/auth/bootstrap', times: 1 }, async (_request, proceed) => {
      const { business } = await (await proceed()).json();
      return Response.json({ business, team: { id, display_name: name } });
    });
  await schedule('Unsent');
  expect(await replace()).toMatchObject({ code: 0 });

  signInAs('other', 'Ola Berg');
  const refused = await replace();
  expect(refused.code).toBe(1);
  expect(refused.err).toMatch(/1 unsent change by .+ name of Ola Berg.*--send-as-new-user/);
  signInAs('other', 'Ola Berg');
  expect(await replace('--send-as-new-user')).toMatchObject({ code: 0 });
  await satchel('sync');
  expect(onServer('Unsent')).toHaveLength(1);

  signInAs('third', 'Kim Roe');
  expect(await replace()).toMatchObject({ code: 0 });
});
