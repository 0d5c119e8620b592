import type { Connection } from '../../domain/connections.ts';
import type { Schema } from '../../domain/remote.ts';
import type { JournalDb } from './tables.ts';
import { sql } from 'kysely';

export function listConnections(db: JournalDb): Connection[] {
  return db
    .all(
      db.query
        .selectFrom('connections')
        .select('body')
        .orderBy(sql`rowid`),
    )
    .map(({ body }) => JSON.parse(body) as Connection);
}

export function saveConnection(db: JournalDb, connection: Connection): void {
  const body = JSON.stringify(connection);
  db.run(
    db.query
      .insertInto('connections')
      .values({ id: connection.id, body })
      .onConflict((conflict) => conflict.doUpdateSet({ body })),
  );
}

/** Its outbox, aliases and schema go with it. */
export function deleteConnection(db: JournalDb, id: string): void {
  db.transaction(() => {
    db.run(db.query.deleteFrom('settings').where('scope', '=', id));
    db.run(db.query.deleteFrom('connections').where('id', '=', id));
  });
}

export function savedSchema(db: JournalDb, connectionId: string): Schema | null {
  const row = db.get(
    db.query.selectFrom('schemas').select('body').where('connection_id', '=', connectionId),
  );
  return row ? (JSON.parse(row.body) as Schema) : null;
}

export function saveSchema(db: JournalDb, connectionId: string, schema: Schema): void {
  const body = JSON.stringify(schema);
  db.run(
    db.query
      .insertInto('schemas')
      .values({ connection_id: connectionId, body })
      .onConflict((conflict) => conflict.doUpdateSet({ body }).where('body', '!=', body)),
  );
}
