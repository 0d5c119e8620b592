import type { Collection } from '../../domain/collections.ts';
import { isMirrored, type Connection } from '../../domain/connections.ts';
import type { Problem } from '../../domain/errors.ts';
import type { Schema } from '../../domain/remote.ts';
import { failsOneCheck } from './causes.ts';
import type { Sample } from './check.ts';
import { FIRST_PAGE, toSample, type Mirrored, type Reader, type Subject } from './subject.ts';

/** Each costs a request. */
const MOST_SAMPLED = 60;
const MOST_OPENED = 10;

const HIDDEN: Problem = { code: 'forbidden', message: 'It is no longer shown to your account.' };

type Surveyed = Pick<Subject, 'samples' | 'unread' | 'untried' | 'opened'>;

export interface Ground {
  readonly reader: Reader;
  readonly connection: Connection;
  readonly mirrored: Mirrored;
  /** The schema of the last sync. */
  readonly previous: Schema | undefined;
}

/** What people work in comes first, in case there are too many to try. */
function rankOf({ event, builtIn, auxiliary }: Collection): number {
  if (event?.kind === 'scheduled') return 0;
  return builtIn ? 1 : 2 + Number(auxiliary === true);
}

/** A platform may hide what is forbidden instead of refusing it, so only the mirror can tell. */
function vanished({ connection, mirrored, previous }: Ground, schema: Schema): Collection[] {
  const present = new Set([...schema.collections, ...schema.unreadable].map(({ id }) => id));
  return (previous?.collections ?? []).filter(
    (each) =>
      !present.has(each.id) &&
      !each.historyOf &&
      isMirrored(connection, each) &&
      mirrored.count(each) > 0,
  );
}

/** Lists the first page of each collection that the connection syncs. */
export async function survey(
  ground: Ground,
  schema: Schema,
  report: (share: number) => void,
): Promise<Surveyed> {
  const { reader, connection, mirrored } = ground;
  const wanted = schema.collections
    .filter((collection) => isMirrored(connection, collection))
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  const unread = [
    ...schema.unreadable.filter(({ id }) => isMirrored(connection, { id })),
    ...vanished(ground, schema).map(({ title }) => ({ title, problem: HIDDEN })),
  ];
  const samples: Sample[] = [];
  const opened: Surveyed['opened'][number][] = [];
  let reads = 0;
  const tried = wanted.slice(0, MOST_SAMPLED);
  for (const [index, collection] of tried.entries()) {
    report(index / tried.length);
    const { title } = collection;
    try {
      const page = await reader.list(collection, FIRST_PAGE);
      const seemsClosed = page.access === 'unproven' && mirrored.count(collection) > 0;
      if (page.access === 'refused' || seemsClosed) unread.push({ title, problem: HIDDEN });
      else samples.push(toSample(collection, page));
      const thin = page.rows.find((row) => !('values' in row));
      const record = thin && reads++ < MOST_OPENED && (await reader.read(collection, thin.id));
      if (record) opened.push({ collection, record });
    } catch (error) {
      if (!failsOneCheck(error)) throw error;
      unread.push({ title, problem: error });
    }
  }
  return { samples, unread, opened, untried: wanted.length - tried.length };
}
