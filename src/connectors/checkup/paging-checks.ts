import type { Finding } from '../../domain/checkup.ts';
import type { Collection } from '../../domain/collections.ts';
import { refsOf } from '../../domain/values.ts';
import { counted } from '../../domain/wording.ts';
import { orElse } from '../failures.ts';
import { SMALLEST_PAGE } from '../page-size.ts';
import type { Check, Sample } from './check.ts';
import { failed, fewOf, noted, overEach, passed, unsettled } from './findings.ts';
import { FIRST_PAGE, toSample, type Reader, type Subject } from './subject.ts';

const SMALL_PAGES_READ = 3;
/** A collection is listed to its end only if that takes no more pages than this. */
const MOST_PAGES_WALKED = 4;
const COLLECTIONS_WALKED = 3;
const ABSENTEES_READ = 3;
/** Fewer records than this may simply have been deleted since the last sync. */
const MANY_MISSING = 10;

const COUNTED = passed('Totals agree with the records listed.');
const UNCOUNTED = unsettled('No listing could be counted to its end.');

interface Walked {
  /** With any repeats. */
  readonly ids: readonly string[];
  readonly pages: readonly Sample[];
  readonly isWhole: boolean;
}

async function firstPage(
  reader: Reader,
  collection: Collection,
  halvings?: number,
): Promise<Sample> {
  return toSample(collection, await reader.list(collection, { ...FIRST_PAGE, halvings }));
}

async function walk(
  reader: Reader,
  first: Sample,
  mostPages: number,
  halvings?: number,
): Promise<Walked> {
  const { collection } = first;
  const pages = [first];
  let token = first.next;
  while (token !== null && pages.length < mostPages) {
    const page = await reader.list(collection, { since: null, token, halvings });
    pages.push(toSample(collection, page));
    token = page.next;
  }
  return { ids: pages.flatMap(({ ids }) => ids), pages, isWhole: token === null };
}

async function judgePageSize(reader: Reader, { collection }: Sample): Promise<Finding> {
  const asked = reader.checks.pageSize;
  const page = await orElse(firstPage(reader, collection, 0), ['timeout'], null);
  if (!page) return noted(`A page of ${asked} records takes too long, so syncs use smaller ones.`);
  const size = page.ids.length;
  if (size >= asked) return passed(`A page holds the ${asked} records asked for.`);
  // With no total, only the next page shows whether this one was cut short.
  const known = page.total ?? new Set((await walk(reader, page, 2, 0)).ids).size;
  if (size === 0 || known <= size)
    return unsettled('No collection has enough records to fill a page.');
  const found = `A page holds ${counted(size, 'record')}, not the ${asked} asked for.`;
  if (size * 2 > asked) return noted(`${found} A sync takes a few more requests.`);
  const advice = 'Ask your administrator whether the limit can be raised, or sync less often.';
  return failed(found, { advice });
}

const pageSize: Check<Subject> = {
  id: 'page-size',
  title: 'Page size',
  meaning: 'Nothing is lost, but a sync takes at least twice the usual requests and time.',
  run({ reader, samples }) {
    const plain = samples.filter(({ collection }) => !collection.auxiliary);
    return overEach(fewOf(plain), (sample) => judgePageSize(reader, sample));
  },
};

async function judgePaging(reader: Reader, sample: Sample): Promise<Finding> {
  const { collection } = sample;
  const halvings = Infinity;
  const first = await firstPage(reader, collection, halvings);
  const { ids, pages, isWhole } = await walk(reader, first, SMALL_PAGES_READ, halvings);
  const distinct = new Set(ids).size;
  if (isWhole && distinct === ids.length && distinct < sample.ids.length) {
    return failed('A listing in small pages ends before all its records have come.');
  }
  if (pages.length === 1) return noted('The platform ignores the page size that is asked for.');
  if (pages[1]?.ids.length && distinct === new Set(first.ids).size) {
    return failed('Asking for the next page gives the first one again.');
  }
  if (distinct === ids.length) return passed('Each page follows on from the one before.');
  return failed('Records move between pages, so some come twice and others not at all.', {
    meaning: 'A sync has to list them again, and may end as incomplete.',
  });
}

const paging: Check<Subject> = {
  id: 'paging',
  title: 'Paging',
  meaning: 'A collection with more than one page of records cannot be synced whole.',
  run({ reader, samples }) {
    const paged = samples.filter(
      ({ collection, ids, next }) =>
        !collection.transient && (ids.length > SMALLEST_PAGE || (ids.length > 0 && next !== null)),
    );
    return overEach(fewOf(paged), (sample) => judgePaging(reader, sample));
  },
};

function isWalkable({ ids, total }: Sample): boolean {
  return (total ?? 0) <= ids.length * MOST_PAGES_WALKED;
}

/** For an account in which no listing fits on one page. */
async function countByWalking(reader: Reader, sample: Sample): Promise<Finding> {
  const { ids, pages, isWhole } = await walk(reader, sample, MOST_PAGES_WALKED);
  const isSteady = pages.every(({ total }) => total === sample.total);
  if (!isWhole || !isSteady) return UNCOUNTED;
  return ids.length === sample.total
    ? COUNTED
    : failed(`A listing counts ${String(sample.total)} records and gives ${ids.length}.`);
}

const totals: Check<Subject> = {
  id: 'totals',
  title: 'Totals',
  meaning: 'Syncs list these records again and again, and end as incomplete.',
  run({ reader, samples }) {
    const filled = samples.filter(({ ids }) => ids.length > 0);
    const largest = fewOf(filled);
    const toWalk = filled.every(({ next }) => next !== null) && filled.find(isWalkable);
    return overEach(filled, async (sample) => {
      const { collection, ids, total, next } = sample;
      if (total === null) {
        return noted(
          'A listing has no total, so Satchel cannot count whether it has every record.',
        );
      }
      if (next === null ? total !== ids.length : total < ids.length) {
        return failed(`A listing counts ${total} records and gives ${ids.length}.`);
      }
      const count = largest.includes(sample) ? await reader.count?.(collection) : null;
      // Records may have come or gone since the first page was read.
      if ((count ?? total) !== total && count !== (await firstPage(reader, collection)).total) {
        return failed('Two ways of counting a listing disagree.');
      }
      if (sample === toWalk) return countByWalking(reader, sample);
      return next === null || typeof count === 'number' ? COUNTED : UNCOUNTED;
    });
  },
};

/** Ids that the collection should list: those in the mirror, and those that records link to. */
function expectedIn({ collection }: Sample, { samples, mirrored }: Subject): Set<string> {
  const linked = samples.flatMap(({ collection: { fields }, records }) =>
    fields.flatMap(({ id, type, target }) =>
      type !== 'link' && type !== 'person'
        ? []
        : records
            .flatMap(({ values }) => refsOf(values[id]))
            .filter((ref) => (ref.collection ?? target) === collection.id),
    ),
  );
  return new Set([...mirrored.latest(collection), ...linked].map(({ id }) => id));
}

async function judgeWholeness(subject: Subject, sample: Sample): Promise<Finding> {
  const { reader } = subject;
  const { collection } = sample;
  const expected = [...expectedIn(sample, subject)];
  const { ids, isWhole } = await walk(reader, sample, MOST_PAGES_WALKED);
  if (!isWhole) return unsettled('No listing is short enough to read to its end.');
  const absent = expected.filter((each) => !ids.includes(each));
  for (const id of absent.slice(0, ABSENTEES_READ)) {
    if (!(await orElse(reader.read(collection, id), ['forbidden'], null))) continue;
    // It may be new, or an edit may have moved it between pages.
    const again = await walk(reader, await firstPage(reader, collection), MOST_PAGES_WALKED);
    if (!again.isWhole || again.ids.includes(id)) return unsettled('Records changed meanwhile.');
    return failed('A record that can be read on its own is missing from its listing.');
  }
  return absent.length > ABSENTEES_READ
    ? unsettled('Too many known records are no longer listed to ask for each.', {
        advice: 'Sync, and check again.',
      })
    : passed('Listings hold the records that are known to exist.');
}

const wholeListings: Check<Subject> = {
  id: 'whole-listings',
  title: 'Complete listings',
  meaning: 'Some records do not reach this computer, or their changes do not.',
  run(subject) {
    const { reader, mirrored } = subject;
    const samples = subject.samples.filter(
      ({ collection }) => !collection.transient && !reader.checks.isNarrowed?.(collection),
    );
    const shrunken = samples.filter(({ collection, total }) => {
      const held = mirrored.count(collection);
      return total !== null && total < held / 2 && held - total >= MANY_MISSING;
    });
    if (shrunken.length > 0) {
      return overEach(shrunken, () =>
        failed('The platform lists fewer than half of the records that this computer holds.', {
          advice:
            'If they were deleted, sync and agree to remove them. If not, ask your administrator whether your access has changed.',
        }),
      );
    }
    const walkable = samples
      .filter(isWalkable)
      .map((sample) => ({ sample, expected: expectedIn(sample, subject).size }))
      .filter(({ expected }) => expected > 0)
      .sort((a, b) => b.expected - a.expected)
      .map(({ sample }) => sample);
    if (walkable.length === 0) {
      return unsettled('No short listing has records that are known from a sync or a link.');
    }
    return overEach(walkable.slice(0, COLLECTIONS_WALKED), (each) => judgeWholeness(subject, each));
  },
};

export const PAGING_CHECKS = [pageSize, paging, totals, wholeListings];
