import { DAY, MINUTE, SECOND } from '../clock.ts';
import { fieldById, type LoggedCollection } from '../collections.ts';
import { plainText, textToHtml } from '../plain-text.ts';
import { sameValue, type Changes, type Values } from '../values.ts';

/** Within this, the time that the platform stamps on a report is near enough. */
const LATE_MS = 15 * MINUTE;
/** After this, a log with other notes is more likely the next visit than this one. */
const BY_HAND_MS = 7 * DAY;

interface Log {
  readonly id: string;
  readonly values: Values;
}

interface Report {
  readonly changes: Changes;
  readonly createdAt: number;
}

export function noteText(collection: LoggedCollection, values: Changes): string {
  const field = fieldById(collection, collection.event.note);
  return plainText(field, field && values[field.id]);
}

function timeOf({ event }: LoggedCollection, values: Changes): number {
  const at = values[event.at];
  return typeof at === 'string' ? Date.parse(at) : NaN;
}

/** A platform stamps a report when it arrives, so a late one says when it really took place. */
export function withRealTime(
  collection: LoggedCollection,
  values: Values,
  now: number,
  timeZone: string,
): Values {
  const [at, field] = [timeOf(collection, values), fieldById(collection, collection.event.note)];
  if (!field || !(now - at > LATE_MS)) return values;
  const when = new Date(at).toLocaleString('en-GB', {
    dateStyle: 'long',
    timeStyle: 'short',
    timeZone,
  });
  const line = `Took place on ${when} (${timeZone}).`;
  const note = values[field.id];
  const before = typeof note === 'string' ? note : '';
  const after = field.type === 'html' ? before + textToHtml(line) : `${before}\n\n${line}`.trim();
  return { ...values, [field.id]: after };
}

function agreeOn(ids: readonly (string | undefined)[], mine: Changes, log: Values): boolean {
  return ids.every((id) => id === undefined || sameValue(mine[id], log[id]));
}

function isSameVisit({ event, logForm }: LoggedCollection, mine: Changes, log: Values): boolean {
  return agreeOn([logForm.completes, event.assignee, ...event.links], mine, log);
}

function quotesNote(collection: LoggedCollection, mine: Changes, log: Values): boolean {
  const bare = (values: Changes): string => noteText(collection, values).replace(/\s+/g, '');
  return bare(log).includes(bare(mine));
}

/** Whether a new log is what sending this report would have made. */
export function isSentLoggedActivity(
  collection: LoggedCollection,
  mine: Changes,
  log: Values,
): boolean {
  const own = collection.logForm.fields.filter(({ id, linked }) => !linked && id in mine);
  const note = noteText(collection, log).replace(/Took place on [^\n]*$/, '');
  return (
    isSameVisit(collection, mine, log) &&
    note.replace(/\s+/g, '') === noteText(collection, mine).replace(/\s+/g, '') &&
    own.every(({ id }) => sameValue(mine[id], log[id]))
  );
}

/**
 * Pairs held reports with the logs that a person made of them. Clearing a report by mistake would
 * lose it, so where one log could stand for either of two, it clears neither.
 */
export function enteredByHand<T extends Report>(
  collection: LoggedCollection,
  reports: readonly T[],
  loggedFor: (report: T) => readonly Log[],
): Map<T, Log> {
  const { completes } = collection.logForm;
  const pairs = new Map<T, Log>();
  const isQuoted = ({ changes }: T, { values }: Log): boolean =>
    noteText(collection, changes) !== '' && quotesNote(collection, changes, values);
  const fits = (report: T, log: Log): boolean => {
    const age = timeOf(collection, log.values) - report.createdAt;
    // A platform may not keep the milliseconds.
    if (!(age > -SECOND)) return false;
    if (report.changes[completes]) return agreeOn([completes], report.changes, log.values);
    const isNear = age <= BY_HAND_MS || isQuoted(report, log);
    return isNear && isSameVisit(collection, report.changes, log.values);
  };
  const free = (report: T): Log[] =>
    loggedFor(report).filter(
      (log) => fits(report, log) && ![...pairs.values()].some(({ id }) => id === log.id),
    );
  const noteLength = ({ changes }: T): number => noteText(collection, changes).length;
  // Longest first, since a short note may be part of a longer one.
  for (const report of reports.toSorted((a, b) => noteLength(b) - noteLength(a))) {
    const log = free(report).find((each) => isQuoted(report, each));
    if (log) pairs.set(report, log);
  }
  for (const report of reports.filter((each) => !pairs.has(each))) {
    const logs = free(report);
    const rivals = reports.filter(
      (other) => !pairs.has(other) && logs.some((log) => fits(other, log)),
    );
    if (logs[0] && logs.length >= rivals.length) pairs.set(report, logs[0]);
  }
  return pairs;
}
