import { eventOf } from '../../domain/events.ts';
import { DERIVED } from '../../domain/logged-activities/delivered.ts';
import { isDateOnly } from '../../domain/time.ts';
import { refsOf, type Values } from '../../domain/values.ts';
import { writeTypedRow } from '../query/typed-rows.ts';
import type { StoredCollection } from './catalog.ts';
import { indexText, unindexText } from './search-index.ts';
import { LANE, type MirrorDb, type Timing } from './tables.ts';

function timingOf(at: string | null): Timing {
  if (at === null) return 'none';
  return isDateOnly(at) ? 'date' : 'time';
}

/** Writes everything that is derived from one record: its words, its typed columns, its event and its links. */
export function indexRecord(
  db: MirrorDb,
  collection: StoredCollection,
  key: number,
  title: string,
  values: Values,
): void {
  indexText(db, collection, key, title, values);
  writeTypedRow(db, collection, key, title, values);
  const event = eventOf(collection, values);
  const at = event?.at ? Date.parse(event.at) : 0;
  if (event) {
    db.prepare('INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
      key,
      event.kind,
      at,
      Number(event.open),
      event.assignee,
      event.role,
      event.outcome,
      collection.key,
      event.archived ? 'archived' : timingOf(event.at),
    );
  }
  const insertLink = db.prepare('INSERT OR IGNORE INTO links VALUES (?, ?, ?, ?, ?)');
  for (const { id } of refsOf(values[DERIVED.fulfils]))
    insertLink.run(id, LANE.fulfils, at, key, 0);
  for (const field of collection.fields) {
    const onTimeline = event !== null && collection.event?.links.includes(field.id);
    if (!onTimeline && (field.type !== 'link' || collection.auxiliary || field.hidden)) continue;
    const lane = !onTimeline ? LANE.related : event.open ? LANE.open : LANE.past;
    const slot = collection.slots.indexOf(field.id);
    for (const { id } of refsOf(values[field.id])) {
      insertLink.run(id, lane, onTimeline ? at : collection.key, key, slot);
    }
  }
}

export function unindexRecord(db: MirrorDb, key: number): void {
  unindexText(db, key);
  db.prepare('DELETE FROM events WHERE record_key = ?').run(key);
  db.prepare('DELETE FROM links WHERE source_key = ?').run(key);
}
