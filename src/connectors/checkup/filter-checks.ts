import { randomUUID } from 'node:crypto';
import type { Finding } from '../../domain/checkup.ts';
import { DAY } from '../../domain/clock.ts';
import { fieldById } from '../../domain/collections.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import type { PageRequest } from '../connector.ts';
import { toText } from '../wire-values.ts';
import { TELL_US } from './causes.ts';
import type { Check, Sample } from './check.ts';
import { failed, fewOf, noted, overEach, passed, TOO_FEW, unsettled } from './findings.ts';
import { FIRST_PAGE, toSample, type Reader, type Subject } from './subject.ts';

/** Fewer different times than this are too likely to be in order by chance. */
const TIMES_FOR_ORDER = 5;
/** A listing by whole days may rightly begin this much earlier than asked. */
const DAYS_SLACK = 4 * DAY;
const FILTERS_TRIED = 3;

const SYNC_IN_FULL = `Until it is mended, “satchel sync --full” brings everything. ${TELL_US}`;

interface TimeFilter {
  readonly timeOf: (record: RemoteRecord, sample: Sample) => number | undefined;
  /** A request that should list a record of this time. */
  readonly from: (time: number) => Partial<PageRequest>;
  /** How much older than that a listed record may be. */
  readonly slack: (sample: Sample) => number;
  readonly missed: string;
}

function timesIn(sample: Sample, timeOf: TimeFilter['timeOf'], records = sample.records): number[] {
  return records.map((record) => timeOf(record, sample) ?? NaN).filter(Number.isFinite);
}

const isAscending = (times: readonly number[]): boolean =>
  times.every((time, index) => time >= (times[index - 1] ?? time));

/** Asks from the newest sampled record on. That one must come, and older ones must not. */
async function judgeFilter(reader: Reader, sample: Sample, filter: TimeFilter): Promise<Finding> {
  const { collection, records } = sample;
  const { timeOf } = filter;
  const newest = Math.max(...timesIn(sample, timeOf));
  const page = await reader.list(collection, { ...FIRST_PAGE, ...filter.from(newest) });
  const listed = toSample(collection, page);
  const times = timesIn(sample, timeOf, listed.records);
  if (times.some((time) => time < newest - filter.slack(sample))) {
    return failed('The platform ignores the filter, and lists older records too.');
  }
  const sought = records.find((record) => timeOf(record, sample) === newest);
  if (!sought || times.includes(newest)) return passed('The filter lists the right records.');
  const isPast = times.length >= TIMES_FOR_ORDER && isAscending(times) && (times[0] ?? 0) > newest;
  if (listed.next !== null && !isPast) return unsettled('Too many records fit the filter to tell.');
  const now = await reader.read(collection, sought.id);
  if (!now || timeOf(now, sample) !== newest) return unsettled('A record changed meanwhile.');
  return failed('The filter leaves out a record that fits it.', {
    meaning: filter.missed,
    advice: SYNC_IN_FULL,
  });
}

function tryFilter(
  reader: Reader,
  samples: readonly Sample[],
  filter: TimeFilter,
): Promise<Finding> {
  const spread = samples.filter((sample) => {
    const times = timesIn(sample, filter.timeOf);
    return Math.max(...times) - Math.min(...times) > filter.slack(sample);
  });
  return overEach(fewOf(spread, FILTERS_TRIED), (sample) => judgeFilter(reader, sample, filter));
}

const ordering: Check<Subject> = {
  id: 'ordering',
  title: 'Order of changes',
  meaning:
    'Satchel reads page by page instead. That takes longer, and a sync of a busy collection may end as incomplete.',
  run({ samples }) {
    const sorted = samples.filter(
      ({ collection }) => collection.incremental && !collection.listsByDay,
    );
    if (sorted.length === 0) return null;
    return overEach(sorted, (sample) => {
      const times = timesIn(sample, ({ modifiedAt }) => modifiedAt);
      if (!isAscending(times)) return failed('Records do not come oldest change first.');
      return new Set(times).size < TIMES_FOR_ORDER
        ? TOO_FEW
        : passed('The oldest change comes first.');
    });
  },
};

const modifiedSince: Check<Subject> = {
  id: 'modified-since',
  title: 'Listing only what changed',
  meaning: 'Every sync reads every record, which is slow and uses up the request limit.',
  run({ reader, samples }) {
    const incremental = samples.filter(({ collection }) => collection.incremental);
    if (incremental.length === 0) return null;
    const unstamped = incremental.filter(
      ({ records }) => records.length > 0 && !records.some(({ modifiedAt }) => modifiedAt),
    );
    if (unstamped.length > 0) {
      return overEach(unstamped, () =>
        failed('Records have no modified time that Satchel can read.'),
      );
    }
    return tryFilter(reader, incremental, {
      timeOf: ({ modifiedAt }) => modifiedAt,
      from: (since) => ({ since }),
      slack: ({ collection }) => (collection.listsByDay ? DAYS_SLACK : 0),
      missed: 'Changes made on the platform may not show here until the next full scan.',
    });
  },
};

const dateWindow: Check<Subject> = {
  id: 'date-window',
  title: 'Listing by date',
  meaning: 'Every sync reads old records too, which is slow and uses up the request limit.',
  run({ reader, samples }) {
    const dated = samples.filter(({ collection }) => collection.listsWindow && collection.event);
    if (dated.length === 0) return null;
    return tryFilter(reader, dated, {
      timeOf: ({ values }, { collection }) =>
        Date.parse(toText(values[collection.event?.at ?? '']) ?? ''),
      // A day with no time may fall on either side of a bound, depending on the time zone.
      from: (time) => ({ window: time - DAY }),
      slack: () => 2 * DAY,
      missed: 'Recent changes to dated records may not show here until the next full scan.',
    });
  },
};

const thinScans: Check<Subject> = {
  id: 'thin-scans',
  title: 'Scans for deletions',
  meaning: 'Records that were deleted on the platform may stay on this computer.',
  run({ reader, samples }) {
    const thin = samples.filter(({ collection }) => collection.listsThin);
    if (thin.length === 0) return null;
    return overEach(fewOf(thin.filter(({ records }) => records.length > 0)), async (sample) => {
      const { collection } = sample;
      const page = await reader.list(collection, { ...FIRST_PAGE, thin: true });
      const [row] = toSample(collection, page).records;
      if (!row?.modifiedAt) return failed('A listing of few fields lacks the modified times.');
      const whole = sample.records.find(({ id }) => id === row.id);
      return whole && Object.keys(row.values).length >= Object.keys(whole.values).length
        ? noted('The platform sends every field when asked for few, so these scans are slower.')
        : passed('A listing can be asked for few fields.');
    });
  },
};

async function judgeMarker({ reader, mirrored }: Subject, sample: Sample): Promise<Finding> {
  const { collection, records, ids } = sample;
  const field = fieldById(collection, collection.markerField);
  const strangers = field && (await reader.checks.lookUp?.(collection, field, randomUUID()));
  if (!field || !strangers) {
    return noted('The marker cannot be searched for, so Satchel looks through recent records.');
  }
  if (strangers.length > 0) {
    return failed('A search for a marker lists records that do not have it.', {
      meaning: 'After a lost reply, Satchel has to read the whole collection to find an activity.',
    });
  }
  const marked = [...records, ...mirrored.latest(collection)].find(
    ({ values }) => values[field.id],
  );
  const marker = marked && toText((await reader.read(collection, marked.id))?.values[field.id]);
  if (!marked || !marker || ids.length === 0) {
    return unsettled('No record with a marker was found to search for.', {
      advice: 'Schedule an activity, sync, and check again.',
    });
  }
  return (await reader.checks.lookUp?.(collection, field, marker))?.includes(marked.id)
    ? passed('A search for a marker finds its record, and no other.')
    : failed('A search for a marker does not find the record that has it.');
}

const markerLookup: Check<Subject> = {
  id: 'marker-lookup',
  title: 'Finding an activity by its marker',
  meaning: 'After a lost reply, Satchel needs a slower search to tell whether an activity arrived.',
  run(subject) {
    const marked = subject.samples.filter(({ collection }) => collection.markerField);
    if (marked.length === 0 || !subject.reader.checks.lookUp) return null;
    return overEach(fewOf(marked), (sample) => judgeMarker(subject, sample));
  },
};

export const FILTER_CHECKS = [ordering, modifiedSince, dateWindow, thinScans, markerLookup];
