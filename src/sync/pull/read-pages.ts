import { setTimeout as breathe } from 'node:timers/promises';
import type { Page, RemoteRecord } from '../../connectors/connector.ts';
import type { Walk } from '../../domain/pull-state.ts';
import { countSeen, keysOf, markSeen, updatePullState } from '../../store/mirror/pull-states.ts';
import { wouldClear, type Written } from '../../store/mirror/record-writer.ts';
import { pushIfAsked } from '../push/push.ts';
import { fetchPage } from './fetch-page.ts';
import { storeWithinLimit, type Limited } from './limit.ts';
import { readByIds } from './read-by-ids.ts';
import { storeStubs } from './stubs.ts';
import { advance, refuseCircling } from './walk.ts';

/** The rows may no longer fit the collection's definition. */
export class SchemaChanged extends Error {}

/** A thin scan met a row that the mirror lacks. */
export class NeedsWholeRows extends Error {}

export interface Pull extends Limited {
  /** The definition is fresh, so rows that still differ from it are taken as they are. */
  readonly justDescribed: boolean;
}

/** Runs a pass to its end. Each page commits with the cursor that follows it. */
export async function readPages(pull: Pull, start: Walk): Promise<Walk> {
  const { context, collection } = pull;
  const { store, clock } = context;
  const request = ({ since, token, thin, window }: Walk): Promise<Page> => {
    const page = fetchPage(pull, { since, token, thin, window });
    // It is awaited later, or dropped; either way it must not count as unhandled meanwhile.
    page.catch(() => undefined);
    return page;
  };
  let walk = start;
  let coming = request(walk);
  for (;;) {
    const page = await coming;
    context.signal.throwIfAborted();
    if (page.schemaChanged && !walk.thin && !pull.justDescribed) throw new SchemaChanged();
    const known = walk.thin ? knownRows(pull, page) : [];
    if (known === null) throw new NeedsWholeRows();
    const rows = walk.thin ? [] : page.rows;
    const step = advance(walk, page, clock.now());
    if (!step.finished) {
      coming = request(step.walk);
      // Lets that request leave, and a waiting search run, before the write takes the thread.
      await breathe(0);
    }
    const stubs = rows.filter((row) => 'fingerprint' in row);
    const fromStubs = await storeStubs(pull, stubs, walk, (done) => report(pull, walk, done));
    const listed = rows.filter((row) => 'values' in row);
    const records = page.mayOmitFields ? await confirmClearings(pull, listed) : listed;
    const previous = walk;
    walk = store.mirror.transaction(() => {
      const written = [...known, ...fromStubs, ...storeWithinLimit(pull, records)];
      // A removed field looks like a cleared one. Throwing rolls the page back.
      if (!pull.justDescribed && written.some((row) => row.cleared)) throw new SchemaChanged();
      const next = counted(step.walk, written, stubs.length - fromStubs.length);
      markSeen(
        store.mirror,
        collection.key,
        written.map(({ key }) => key),
      );
      if (!step.finished) updatePullState(store.mirror, collection.key, { walk: next });
      return next;
    });
    if (walk.added + walk.changed > previous.added + previous.changed) context.changed('records');
    report(pull, walk, 0);
    if (step.finished) return walk;
    refuseCircling(walk, () => countSeen(store.mirror, collection.key));
    // A page fetched before a push would undo what the push wrote.
    if (await pushIfAsked(context)) coming = request(walk);
  }
}

/** The rows of a thin page, or null unless the mirror holds them all. */
function knownRows({ context, collection }: Pull, { rows }: Page): Written[] | null {
  const ids = rows.map(({ id }) => id);
  const keys = keysOf(context.store.mirror, collection.key, ids);
  return keys.length === ids.length ? keys.map((key) => ({ key, effect: 'none' })) : null;
}

function counted(walk: Walk, written: readonly Written[], unreadable: number): Walk {
  const count = (effect: Written['effect']): number =>
    written.filter((row) => row.effect === effect).length;
  return {
    ...walk,
    added: walk.added + count('added'),
    changed: walk.changed + count('changed'),
    unreadable: walk.unreadable + unreadable,
  };
}

function report({ context, collection }: Pull, { listed, firstTotal }: Walk, extra: number): void {
  const done = Math.min(listed + extra, firstTotal ?? Infinity);
  context.report({ phase: 'pulling', collection: collection.title, done, total: firstTotal });
}

/** Swaps each row that lacks a mirrored value for the whole record. One that is gone drops out. */
async function confirmClearings(
  { context, collection }: Pull,
  rows: readonly RemoteRecord[],
): Promise<RemoteRecord[]> {
  const doubtful = new Set(
    rows.filter((row) => wouldClear(context.store.mirror, collection, row)).map(({ id }) => id),
  );
  const records = rows.filter(({ id }) => !doubtful.has(id));
  for await (const { found } of readByIds(context, collection, [...doubtful]))
    records.push(...found);
  return records;
}
