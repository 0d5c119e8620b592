import type { Stub } from '../../connectors/connector.ts';
import { DAY } from '../../domain/clock.ts';
import { eventOf } from '../../domain/events.ts';
import type { Walk } from '../../domain/pull-state.ts';
import type { PulledRecord, Written } from '../../store/mirror/record-writer.ts';
import { recordById } from '../../store/mirror/records.ts';
import { keyIfSettled, storeWithinLimit, type Limited } from './limit.ts';
import { readByIds } from './read-by-ids.ts';

/** Corrections come soon after a visit. This reaches from a Friday to the Monday's end. */
const RECENT_MS = 4 * DAY;

/** The daily check leaves out what was completed, and what was logged a while ago. */
function isPast({ context, collection }: Limited, { preview }: Stub): boolean {
  const event = preview && eventOf(collection, preview);
  if (!event) return false;
  return event.kind !== 'logged' || Date.parse(event.at ?? '') < context.clock.now() - RECENT_MS;
}

/** What to do about a listed row: nothing (its key), store its preview, or read it by id now. */
function planFor(pull: Limited, stub: Stub, { recheck }: Walk): number | PulledRecord | 'read' {
  const { context, collection, limit } = pull;
  const { store } = context;
  const { id, fingerprint, preview } = stub;
  const key = keyIfSettled(pull, id, fingerprint);
  const isDue = recheck === 'recent' ? !isPast(pull, stub) : recheck;
  if (key !== undefined && !isDue) return key;
  if (!preview) return 'read';
  const belongs = limit ? limit.keepsPreview?.(preview) : true;
  if (belongs === undefined) return 'read';
  // Details that are here already must not give way to a preview.
  const held = recordById(store.mirror, store.catalog(), collection.key, id);
  if (belongs && held && !held.lacksDetails) return 'read';
  return { id, values: preview, fingerprint, isPreview: true };
}

/** Stores a page's thin rows. `report` hears how many are done, while some are read by id. */
export async function storeStubs(
  pull: Limited,
  stubs: readonly Stub[],
  walk: Walk,
  report: (done: number) => void,
): Promise<Written[]> {
  const written: Written[] = [];
  const previews: PulledRecord[] = [];
  const stale = new Map<string, string>();
  for (const stub of stubs) {
    const plan = planFor(pull, stub, walk);
    if (plan === 'read') stale.set(stub.id, stub.fingerprint);
    else if (typeof plan === 'number') written.push({ key: plan, effect: 'none' });
    else previews.push(plan);
  }
  if (previews.length > 0) written.push(...storeWithinLimit(pull, previews));
  for await (const { found } of readByIds(pull.context, pull.collection, [...stale.keys()])) {
    const records = found.map((record) => ({ ...record, fingerprint: stale.get(record.id) }));
    written.push(...storeWithinLimit(pull, records));
    report(written.length);
  }
  return written;
}
