import type { Finding } from '../../domain/checkup.ts';
import type { ErrorCode } from '../../domain/errors.ts';
import { counted } from '../../domain/wording.ts';
import { failureOf } from './causes.ts';
import type { Check } from './check.ts';
import { combined, failed, noted, passed, unsettled } from './findings.ts';
import type { Subject } from './subject.ts';

const REFUSALS: readonly ErrorCode[] = ['forbidden', 'not-found'];
const NOT_SYNCED = 'These records do not sync, so any copy on this computer goes out of date.';

function unreadFailure(unread: Subject['unread']): Finding | undefined {
  if (unread.length === 0) return undefined;
  return combined(
    unread.map(({ title, problem }) => ({
      ...failureOf(problem),
      details: [`${title}: ${problem.message}`],
    })),
  );
}

const permissions: Check<Subject> = {
  id: 'permissions',
  title: 'Permissions',
  meaning: NOT_SYNCED,
  run({ unread, samples, untried }) {
    const closed = unread.filter(({ problem }) => REFUSALS.includes(problem.code));
    const failure = unreadFailure(closed);
    if (failure) {
      const found = `Your account is not allowed to read ${counted(closed.length, 'collection')}.`;
      return { ...failure, found, details: closed.map(({ title }) => title) };
    }
    if (samples.length === 0) return unsettled('No collection could be listed.');
    const listed = `Your account may read ${counted(samples.length, 'collection')}.`;
    return untried > 0
      ? unsettled(`${listed} Another ${untried} were not tried, to keep the requests few.`)
      : passed(listed);
  },
};

const replies: Check<Subject> = {
  id: 'replies',
  title: 'Form of replies',
  meaning: NOT_SYNCED,
  run: ({ unread, samples }) =>
    unreadFailure(unread.filter(({ problem }) => !REFUSALS.includes(problem.code))) ??
    (samples.length > 0
      ? passed('Every listing came in a form that Satchel knows.')
      : unsettled('No collection could be listed.')),
};

const user: Check<Subject> = {
  id: 'user',
  title: 'Who you are',
  meaning: 'Today cannot show your own activities.',
  run: ({ account }) =>
    account.user
      ? passed('Satchel knows which user you are.')
      : noted('Satchel does not know which user you are, so Today shows everyone’s activities.', {
          advice: 'Name your user in the connection’s settings.',
        }),
};

const mapping: Check<Subject> = {
  id: 'mapping',
  title: 'Activity settings',
  meaning: 'Activities cannot be scheduled or delivered. Those already saved wait in the Outbox.',
  run({ connection: { settings }, schema }) {
    if (!settings.activities && !settings.deliverTo) return null;
    const misfits = schema.collections.map(({ logForm }) => logForm?.asRecord?.misfit);
    const problem = schema.mappingProblem ?? misfits.find(Boolean);
    return problem
      ? failed('The collection or fields chosen for activities no longer fit.', {
          details: [problem],
          advice: 'Choose them again in the connection’s settings.',
        })
      : passed('The collection and fields chosen for activities still fit.');
  },
};

export const ACCOUNT_CHECKS = [permissions, replies, user, mapping];
