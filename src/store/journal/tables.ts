import type { Generated } from 'kysely';
import type { Database } from '../sqlite/database.ts';
import type { Migration } from '../sqlite/migrate.ts';

export interface JournalTables {
  connections: { id: string; body: string };
  /** The last description of each connection, so unsent work reads well without a mirror. */
  schemas: { connection_id: string; body: string };
  outbox: {
    seq: Generated<number>;
    id: string;
    revision: number;
    connection_id: string;
    collection_id: string;
    record_id: string;
    /** When it was confirmed or discarded. Null while it is still to be sent. */
    closed_at: number | null;
    body: string;
  };
  /** What each record made here is called on its platform. */
  aliases: { local_id: string; connection_id: string; remote_id: string };
  /** What is known of one record's documents, and which of them are kept here. */
  documents: { connection_id: string; collection_id: string; record_id: string; body: string };
  saved_queries: { id: string; connection_id: string; name: string; body: string };
  /** The drafts of every form. */
  log_drafts: { id: string; connection_id: string; saved_at: number; body: string };
  /** What webhooks said may have changed. */
  hints: {
    seq: Generated<number>;
    connection_id: string;
    event_id: string;
    collection_id: string | null;
    record_id: string;
    received_at: number;
    failures: Generated<number>;
    /** Null while it is still to be read. */
    followed_at: number | null;
  };
  settings: { scope: string; key: string; value: string };
}

export type JournalDb = Database<JournalTables>;

export const JOURNAL_MIGRATIONS: readonly Migration[] = [
  `
  CREATE TABLE connections (id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
  CREATE TABLE schemas (
    connection_id TEXT PRIMARY KEY REFERENCES connections ON DELETE CASCADE,
    body TEXT NOT NULL
  ) STRICT;
  CREATE TABLE outbox (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    revision INTEGER NOT NULL,
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    collection_id TEXT NOT NULL,
    record_id TEXT NOT NULL,
    closed_at INTEGER,
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX outbox_open ON outbox (connection_id, collection_id, record_id)
    WHERE closed_at IS NULL;
  CREATE TABLE aliases (
    local_id TEXT PRIMARY KEY,
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    remote_id TEXT NOT NULL
  ) STRICT;
  CREATE INDEX aliases_remote ON aliases (remote_id);
  CREATE TABLE documents (
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    collection_id TEXT NOT NULL,
    record_id TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (connection_id, collection_id, record_id)
  ) STRICT;
  CREATE TABLE saved_queries (
    id TEXT PRIMARY KEY,
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    name TEXT NOT NULL,
    body TEXT NOT NULL
  ) STRICT;
  CREATE TABLE log_drafts (
    id TEXT PRIMARY KEY,
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    saved_at INTEGER NOT NULL,
    body TEXT NOT NULL
  ) STRICT;
  CREATE TABLE hints (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    connection_id TEXT NOT NULL REFERENCES connections ON DELETE CASCADE,
    event_id TEXT NOT NULL,
    collection_id TEXT,
    record_id TEXT NOT NULL,
    received_at INTEGER NOT NULL,
    failures INTEGER NOT NULL DEFAULT 0,
    followed_at INTEGER,
    UNIQUE (connection_id, event_id)
  ) STRICT;
  CREATE INDEX hints_waiting ON hints (connection_id, seq) WHERE followed_at IS NULL;
  CREATE TABLE settings (
    scope TEXT NOT NULL,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (scope, key)
  ) STRICT;
  `,
  // Lets a push find the entries that bear on one record without reading all of them.
  `
  CREATE INDEX outbox_by_record ON outbox (record_id, connection_id) WHERE closed_at IS NULL;
  CREATE INDEX outbox_in_doubt ON outbox (connection_id, collection_id)
    WHERE closed_at IS NULL AND body ->> 'state' = 'unknown';
  CREATE TABLE outbox_refs (
    ref_id TEXT NOT NULL,
    collection_id TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (ref_id, collection_id, seq)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX outbox_refs_by_entry ON outbox_refs (seq);
  CREATE VIEW refs_in_outbox AS
    SELECT part.atom AS ref_id, collection_id, seq
    FROM outbox, json_tree(json_array(body -> 'changes', body -> 'base')) AS part
    WHERE closed_at IS NULL AND part.key = 'id' AND part.type = 'text';
  INSERT OR IGNORE INTO outbox_refs SELECT * FROM refs_in_outbox;
  CREATE TRIGGER outbox_inserted AFTER INSERT ON outbox BEGIN
    INSERT OR IGNORE INTO outbox_refs SELECT * FROM refs_in_outbox WHERE seq = new.seq;
  END;
  CREATE TRIGGER outbox_updated AFTER UPDATE ON outbox BEGIN
    DELETE FROM outbox_refs WHERE seq = old.seq;
    INSERT OR IGNORE INTO outbox_refs SELECT * FROM refs_in_outbox WHERE seq = new.seq;
  END;
  CREATE TRIGGER outbox_deleted AFTER DELETE ON outbox BEGIN
    DELETE FROM outbox_refs WHERE seq = old.seq;
  END;
  `,
];
