import type { CheckResult, Checkup, CheckupProgress, Finding } from '../../domain/checkup.ts';
import { DAY, HOUR, MINUTE } from '../../domain/clock.ts';
import { SatchelError } from '../../domain/errors.ts';
import { counted } from '../../domain/wording.ts';
import { inWords } from '../http/status-errors.ts';
import { ACCOUNT_CHECKS } from './account-checks.ts';
import { failsOneCheck, failureOf, TELL_US } from './causes.ts';
import type { Check } from './check.ts';
import { FILTER_CHECKS } from './filter-checks.ts';
import { failed, passed, unsettled } from './findings.ts';
import { PAGING_CHECKS } from './paging-checks.ts';
import { RECORD_CHECKS } from './record-checks.ts';
import type { Subject } from './subject.ts';
import { survey, type Ground } from './survey.ts';
import { MOST_REQUESTS, type Halt, type Traffic } from './traffic.ts';

type Heading = Omit<Check, 'run'>;

const NO_SYNC = 'Nothing syncs. Your records stay on this computer, and unsent work waits.';
const ACCESS = { id: 'access', title: 'Address and credentials', meaning: NO_SYNC };
const SCHEMA = { id: 'schema', title: 'Collections and fields', meaning: NO_SYNC };
const CLOCK = {
  id: 'clock',
  title: 'Clock',
  meaning: 'Today and reminders are off by that much, and signed webhooks may be refused.',
};
const RATE_LIMIT = {
  id: 'rate-limit',
  title: 'Request limit',
  meaning: 'Syncs pause in the same way, so records and sent work arrive late.',
};
const REST = { id: 'rest', title: 'The other checks', meaning: '' };

/** A reply's time is in whole seconds, and a slow link adds more. */
const TOLERATED_SKEW_MS = 2 * MINUTE;
/** Describing and listing take about this share of the requests. */
const SURVEY_SHARE = 0.5;

const COMMON_CHECKS = [...ACCOUNT_CHECKS, ...PAGING_CHECKS, ...FILTER_CHECKS, ...RECORD_CHECKS];

function judgeClock(skewMs: number | null): Finding {
  if (skewMs === null) return unsettled('The platform’s replies do not give its time.');
  const gap = Math.abs(skewMs);
  if (gap <= TOLERATED_SKEW_MS) return passed('This computer’s clock agrees with the platform’s.');
  const [unit, noun] =
    gap >= 2 * DAY ? [DAY, 'day'] : gap >= 2 * HOUR ? [HOUR, 'hour'] : [MINUTE, 'minute'];
  const side = skewMs > 0 ? 'ahead of' : 'behind';
  return failed(
    `This computer’s clock is ${counted(Math.round(gap / unit), noun)} ${side} the platform’s.`,
    { advice: 'Set this computer’s time automatically. If it is right, tell your administrator.' },
  );
}

function resultOf({ id, title, meaning }: Heading, finding: Finding): CheckResult {
  const defaults = finding.outcome === 'failed' && { meaning, advice: TELL_US };
  return { id, title, ...defaults, ...finding };
}

function endingOn(halt: Halt | null): CheckResult[] {
  const notRun = (why: string): CheckResult =>
    resultOf(REST, unsettled(`They did not run, ${why}.`));
  if (!halt) return [notRun('because of that failure')];
  if (halt.why === 'ceiling') {
    return [notRun(`because this account needs more than the ${MOST_REQUESTS} requests allowed`)];
  }
  const when = inWords(halt.retryAfterMs);
  const limited = failed(
    'The platform said that it is getting too many requests, so checking stopped.',
    {
      advice: `Check again ${when}. If it keeps happening, sync less often or from fewer computers.`,
    },
  );
  return [resultOf(RATE_LIMIT, limited), notRun('to leave the platform in peace')];
}

/** Runs every check in turn. It throws only when it is stopped, or for a fault in Satchel itself. */
export async function runChecks(
  ground: Ground,
  traffic: Traffic,
  report: (progress: Omit<CheckupProgress, 'requests'>) => void,
): Promise<Checkup> {
  const { reader, connection } = ground;
  const checks: CheckResult[] = [];
  let current: Heading = ACCESS;
  const begin = (heading: Heading, share: number): void => {
    traffic.signal.throwIfAborted();
    current = heading;
    report({ checks: [...checks], current: heading.title, share });
  };
  const note = (finding: Finding, heading = current): void => {
    // A request that was cut short proves nothing, whatever was made of its failure.
    traffic.signal.throwIfAborted();
    checks.push(resultOf(heading, finding));
  };

  async function examine(subject: Subject): Promise<void> {
    const all: readonly Check<Subject>[] = [...COMMON_CHECKS, ...reader.checks.own];
    for (const [index, check] of all.entries()) {
      begin(check, SURVEY_SHARE + ((1 - SURVEY_SHARE) * index) / all.length);
      try {
        const finding = await check.run(subject);
        if (finding) note(finding);
      } catch (error) {
        if (!failsOneCheck(error)) throw error;
        note(failureOf(error));
      }
    }
  }

  try {
    begin(ACCESS, 0);
    const account = await reader.check();
    note(
      account.id === connection.account.id
        ? passed('The platform answers, and accepts the credentials.')
        : failed('The credentials now open another account than the one that was connected.', {
            meaning: 'Unsent work could be sent to the wrong account.',
            advice: 'Replace the credentials with ones for the first account.',
          }),
    );
    note(judgeClock(traffic.skewMs()), CLOCK);
    begin(SCHEMA, SURVEY_SHARE / 5);
    let schema = await reader.describe(ground.previous);
    let surveyed = await survey(ground, schema, (share) =>
      begin(SCHEMA, SURVEY_SHARE * (0.5 + share / 2)),
    );
    // What a sync would learn from the rows is no failure.
    if (reader.hasMetNewFields?.()) {
      schema = await reader.describe(schema);
      surveyed = await survey(ground, schema, () => begin(SCHEMA, SURVEY_SHARE));
    }
    const count = schema.collections.length;
    note(passed(`The platform describes ${counted(count, 'collection')}.`));
    await examine({ ...ground, ...surveyed, account, schema });
    note(passed(`The platform took ${traffic.requests()} requests without objecting.`), RATE_LIMIT);
  } catch (error) {
    const halt = traffic.halt();
    if (!halt) {
      if (traffic.signal.aborted || !(error instanceof SatchelError)) throw error;
      note({ ...failureOf(error), meaning: NO_SYNC });
    }
    checks.push(...endingOn(halt));
  }
  return { checks, requests: traffic.requests() };
}
