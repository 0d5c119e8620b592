import { sql } from 'kysely';
import { z } from 'zod';
import { savedContentSchema, viewOf, type SavedQuery } from '../../domain/query/view.ts';
import type { JournalDb } from './tables.ts';

const bodySchema = savedContentSchema.and(z.object({ labels: z.record(z.string(), z.string()) }));

export function listSavedQueries(db: JournalDb): SavedQuery[] {
  return db
    .all(
      db.query
        .selectFrom('saved_queries')
        .selectAll()
        .orderBy(sql`rowid`),
    )
    .map(({ id, name, body }) => ({ ...bodySchema.parse(JSON.parse(body)), id, name }));
}

export function writeSavedQuery(db: JournalDb, { id, name, ...content }: SavedQuery): void {
  const columns = {
    name,
    connection_id: viewOf(content).connectionId,
    body: JSON.stringify(content),
  };
  db.run(
    db.query
      .insertInto('saved_queries')
      .values({ id, ...columns })
      .onConflict((conflict) => conflict.doUpdateSet(columns)),
  );
}

export function deleteSavedQuery(db: JournalDb, id: string): void {
  db.run(db.query.deleteFrom('saved_queries').where('id', '=', id));
}
