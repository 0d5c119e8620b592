import type { Generated } from 'kysely';
import type { EventKind } from '../../domain/collections.ts';
import type { Database } from '../sqlite/database.ts';
import type { Migration } from '../sqlite/migrate.ts';

/** Splits a record's incoming links, so that each kind is one range of the index. */
export const LANE = { fulfils: -1, related: 0, past: 1, open: 2 } as const;

/** Whether an event has a time, only a date, or neither. */
export type Timing = 'time' | 'date' | 'none';

export interface MirrorTables {
  /** One row. It moves whenever a team or a collection's definition does. */
  catalog: { version: number };
  connections: { id: string; team: string; sync_state: string };
  collections: {
    key: Generated<number>;
    connection_id: string;
    id: string;
    position: number;
    definition: string;
    /** Field ids by their place in a record's `data`. It only ever grows. */
    slots: string;
    /** Rises when stored rows must be written again to fit the definition. */
    shape: number;
    /** By field id, the shape from which the field's stored values can be compared. */
    field_shapes: string;
    /** Why the platform no longer describes it, as a JSON Problem. */
    unreadable: string | null;
    pull_state: string;
    record_count: Generated<number>;
  };
  records: {
    key: Generated<number>;
    collection_key: number;
    id: string;
    title: string;
    folded_title: string;
    shape: number;
    fingerprint: string | null;
    locked: number;
    /** A JSON Pending, when there is unsent work. */
    pending: string | null;
    /** The platform's own values, while unsent work lies over them. */
    server_data: string | null;
    /** The values that screens show, as a JSON array by slot. */
    data: string;
  };
  events: {
    record_key: number;
    kind: EventKind;
    at: number;
    open: number;
    assignee: string | null;
    role: string | null;
    outcome: string | null;
    /** The key of the record's collection. */
    collection: number;
    /** No span of the agenda asks for 'archived'. */
    timing: Timing | 'archived';
  };
  /** In the `related` lane, `at` holds the source's collection key, so counting reads no record. */
  links: { target_id: string; lane: number; at: number; source_key: number; slot: number };
  changes: { key: Generated<number>; record_key: number; at: number; fields: string };
  /** Records that the platform holds and the settings leave out. */
  skipped: {
    key: Generated<number>;
    collection_key: number;
    id: string;
    fingerprint: string | null;
  };
  /** Records that hold only what their listed row said. */
  owed_details: { record_key: number; collection_key: number; refused_at: number | null };
  /** The record keys on each page of the pass in progress, so unchanged rows need no write. */
  seen_pages: { collection_key: number; keys: string };
}

export type MirrorDb = Database<MirrorTables>;

export const MIRROR_MIGRATIONS: readonly Migration[] = [
  `
  CREATE TABLE catalog (version INTEGER NOT NULL) STRICT;
  INSERT INTO catalog VALUES (0);
  CREATE TABLE connections (
    id TEXT PRIMARY KEY,
    team TEXT NOT NULL,
    sync_state TEXT NOT NULL
  ) STRICT;
  CREATE TABLE collections (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    connection_id TEXT NOT NULL,
    id TEXT NOT NULL,
    position INTEGER NOT NULL,
    record_count INTEGER NOT NULL DEFAULT 0,
    shape INTEGER NOT NULL,
    pull_state TEXT NOT NULL,
    unreadable TEXT,
    slots TEXT NOT NULL,
    field_shapes TEXT NOT NULL,
    definition TEXT NOT NULL,
    UNIQUE (connection_id, id)
  ) STRICT;
  CREATE TABLE records (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    collection_key INTEGER NOT NULL,
    id TEXT NOT NULL,
    title TEXT NOT NULL,
    folded_title TEXT NOT NULL,
    shape INTEGER NOT NULL,
    fingerprint TEXT,
    locked INTEGER NOT NULL,
    pending TEXT,
    server_data TEXT,
    data TEXT NOT NULL
  ) STRICT;
  CREATE UNIQUE INDEX records_by_id ON records (id, collection_key);
  CREATE INDEX records_by_title ON records (collection_key, folded_title);
  CREATE INDEX records_pending ON records (collection_key, id) WHERE pending IS NOT NULL;
  CREATE TABLE events (
    record_key INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    at INTEGER NOT NULL,
    open INTEGER NOT NULL,
    assignee TEXT,
    role TEXT,
    outcome TEXT,
    collection INTEGER NOT NULL,
    timing TEXT NOT NULL
  ) STRICT;
  CREATE INDEX events_open ON events (collection, timing, at, record_key, assignee, role)
    WHERE open = 1;
  CREATE INDEX events_dated ON events (collection, timing, at, record_key, assignee, role)
    WHERE kind = 'dated';
  CREATE TABLE links (
    target_id TEXT NOT NULL,
    lane INTEGER NOT NULL,
    at INTEGER NOT NULL,
    source_key INTEGER NOT NULL,
    slot INTEGER NOT NULL,
    PRIMARY KEY (target_id, lane, at, source_key)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX links_by_source ON links (source_key);
  CREATE TABLE changes (
    key INTEGER PRIMARY KEY,
    record_key INTEGER NOT NULL,
    at INTEGER NOT NULL,
    fields TEXT NOT NULL
  ) STRICT;
  CREATE INDEX changes_by_record ON changes (record_key, at);
  CREATE TABLE typed_parts (
    collection_key INTEGER NOT NULL,
    part INTEGER NOT NULL,
    refill_from INTEGER,
    PRIMARY KEY (collection_key, part)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE ref_sets (
    code INTEGER PRIMARY KEY,
    collection_key INTEGER NOT NULL,
    slot INTEGER NOT NULL,
    ids TEXT NOT NULL,
    UNIQUE (collection_key, slot, ids)
  ) STRICT;
  CREATE TABLE ref_members (
    collection_key INTEGER NOT NULL,
    slot INTEGER NOT NULL,
    id TEXT NOT NULL,
    code INTEGER NOT NULL,
    PRIMARY KEY (collection_key, slot, id, code)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE skipped (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    collection_key INTEGER NOT NULL,
    id TEXT NOT NULL,
    fingerprint TEXT,
    UNIQUE (collection_key, id)
  ) STRICT;
  CREATE TABLE seen_pages (collection_key INTEGER NOT NULL, keys TEXT NOT NULL) STRICT;
  CREATE VIRTUAL TABLE search USING fts5(
    words, content = '', contentless_delete = 1, prefix = '1 2 3', tokenize = 'ascii'
  );
  CREATE VIRTUAL TABLE search_titles USING fts5(
    words, content = '', contentless_delete = 1, prefix = '1 2 3', tokenize = 'ascii'
  );
  CREATE VIRTUAL TABLE search_words USING fts5vocab(search, instance);
  CREATE VIRTUAL TABLE search_titles_words USING fts5vocab(search_titles, instance);
  `,
  `
  CREATE TABLE owed_details (
    record_key INTEGER PRIMARY KEY,
    collection_key INTEGER NOT NULL,
    refused_at INTEGER
  ) STRICT;
  CREATE INDEX owed_details_by_collection ON owed_details (collection_key, refused_at);
  `,
];
