import Sqlite from 'better-sqlite3';
import { plainText } from '../../src/domain/plain-text.ts';
import { isMoney } from '../../src/domain/values.ts';
import { recordsByKey, type StoredRecord } from '../../src/store/mirror/records.ts';
import { openStore, type Store } from '../../src/store/store.ts';
import { DATABASE_KEY } from './key.ts';

const BATCH = 1000;

/**
 * What the baselines run on. `collection` is Kizen's api name. `data` is a JSON object by field
 * name: numbers and amounts as numbers, the rest as text. `search.rowid` is `records.key`.
 */
const SCHEMA = `
  CREATE TABLE records (
    key INTEGER PRIMARY KEY, collection TEXT, id TEXT, title TEXT, data TEXT
  );
  CREATE VIRTUAL TABLE search USING fts5(
    title, body, content = '', prefix = '1 2 3', tokenize = 'unicode61 remove_diacritics 2'
  );`;

const TEXT_TYPES = ['text', 'longtext', 'html', 'email', 'phone', 'choice'];

type PlainRow = Readonly<Record<'collection' | 'id' | 'title' | 'data' | 'body', string>>;

/** The same cipher as the product's files, and a cache as large as the mirror's. */
export function openPlainFile(path: string): Sqlite.Database {
  const db = new Sqlite(path);
  db.pragma("cipher = 'aegis'");
  db.pragma(`key = 'raw:${DATABASE_KEY}'`);
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = NORMAL');
  db.pragma('cache_size = -65536');
  db.pragma('temp_store = MEMORY');
  return db;
}

export function withStore<T>(dir: string, use: (store: Store) => T): T {
  const store = openStore(dir, { key: DATABASE_KEY });
  try {
    return use(store);
  } finally {
    store.close();
  }
}

function plainRow({ collection, id, title, values }: StoredRecord): PlainRow {
  const data: Record<string, string | number> = {};
  const words: string[] = [];
  for (const field of collection.fields) {
    const value = values[field.id];
    if (value === undefined) continue;
    const text = plainText(field, value);
    data[field.name] = isMoney(value) ? value.amount : typeof value === 'number' ? value : text;
    if (TEXT_TYPES.includes(field.type) && !field.hidden && !field.system) words.push(text);
  }
  const body = words.join(' ');
  return { collection: collection.name, id, title, data: JSON.stringify(data), body };
}

function* batchesOf(store: Store): Generator<PlainRow[]> {
  const sql = `SELECT key FROM records WHERE key > @after ORDER BY key LIMIT ${BATCH}`;
  for (let after: number | undefined = 0; after !== undefined;) {
    const keys: number[] = store.mirror.raw<{ key: number }>(sql, { after }).map(({ key }) => key);
    const records = recordsByKey(store.mirror, store.catalog(), keys);
    yield records.filter(({ collection }) => !collection.auxiliary).map(plainRow);
    after = keys.at(-1);
  }
}

/** Copies a profile's records, without activities. Gives the milliseconds spent inserting. */
export function writePlainFile(profileDir: string, path: string, expected: number): number {
  const db = openPlainFile(path);
  db.exec(SCHEMA);
  const insertRow = db.prepare('INSERT INTO records VALUES (NULL, ?, ?, ?, ?)');
  const insertWords = db.prepare('INSERT INTO search (rowid, title, body) VALUES (?, ?, ?)');
  const insert = db.transaction((rows: readonly PlainRow[]) => {
    for (const { collection, id, title, data, body } of rows) {
      insertWords.run(insertRow.run(collection, id, title, data).lastInsertRowid, title, body);
    }
  });
  let ms = 0;
  let count = 0;
  withStore(profileDir, (store) => {
    for (const rows of batchesOf(store)) {
      const start = performance.now();
      insert(rows);
      ms += performance.now() - start;
      count += rows.length;
    }
  });
  db.close();
  if (count !== expected) throw new Error(`The pull brought ${count} of ${expected} records.`);
  return ms;
}
