import Sqlite from 'better-sqlite3';
import {
  DummyDriver,
  Kysely,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type Compilable,
} from 'kysely';
import { SatchelError } from '../../domain/errors.ts';

/** Long enough for another Satchel on the same profile to commit a page. */
const BUSY_TIMEOUT_MS = 10_000;
const CACHED_STATEMENTS = 300;

export interface FileOptions {
  /** 64 hex digits. */
  readonly key: string;
  readonly nativeBinding?: string;
  readonly readOnly?: boolean;
  /** Called on damage, even if the caller then catches the error. */
  readonly onDamage?: () => void;
}

/**
 * Kysely builds and types the queries; they run synchronously on cached statements. So a
 * transaction can never span a network call, and the ingest path prepares nothing twice.
 */
export interface Database<Tables> {
  readonly path: string;
  readonly query: Kysely<Tables>;
  all<Row>(query: Compilable<Row>): Row[];
  get<Row>(query: Compilable<Row>): Row | undefined;
  /** Gives the number of rows changed. */
  run(query: Compilable): number;
  /** For SQL that the builder cannot say. */
  raw<Row>(sql: string, parameters?: Readonly<Record<string, unknown>>): Row[];
  /** For hot paths, inside a transaction, which names their errors. */
  prepare<Row>(sql: string): Sqlite.Statement<unknown[], Row>;
  /** Adds or replaces a function that SQL can call. */
  define(name: string, work: (...values: unknown[]) => string | number | null): void;
  exec(sql: string): void;
  pragma(source: string): unknown;
  transaction<T>(work: () => T): T;
  /** How many rows this process has changed since it opened the file. */
  writes(): number;
  close(): void;
}

export function openDatabase<Tables>(path: string, options: FileOptions): Database<Tables> {
  if (!/^[0-9a-f]{64}$/i.test(options.key)) throw new Error('A database key is 64 hex digits.');
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      const named = nameFailure(error, path);
      if (named instanceof DamagedFileError && named.path === path) options.onDamage?.();
      throw named;
    }
  };
  const sqlite = guarded(
    () =>
      new Sqlite(path, {
        nativeBinding: options.nativeBinding,
        timeout: BUSY_TIMEOUT_MS,
        readonly: options.readOnly ?? false,
      }),
  );
  // AEGIS-256 uses the processor's AES instructions, and takes a third less time than the default.
  sqlite.pragma("cipher = 'aegis'");
  // The key is random already, so it skips the slow derivation meant for passwords.
  sqlite.pragma(`key = 'raw:${options.key}'`);
  // Temporary files are not encrypted.
  sqlite.pragma('temp_store = MEMORY');

  const statements = new Map<string, Sqlite.Statement>();
  const prepare = <Row>(sql: string): Sqlite.Statement<unknown[], Row> => {
    let statement = statements.get(sql);
    if (!statement) {
      if (statements.size >= CACHED_STATEMENTS) statements.clear();
      statement = sqlite.prepare(sql);
      statements.set(sql, statement);
    }
    return statement as Sqlite.Statement<unknown[], Row>;
  };
  const bound = <Row, T>(
    query: Compilable<Row>,
    use: (statement: Sqlite.Statement<unknown[], Row>, parameters: readonly unknown[]) => T,
  ): T => {
    const { sql, parameters } = query.compile();
    return guarded(() => use(prepare<Row>(sql), parameters));
  };

  return {
    path,
    query: queryBuilder<Tables>(),
    all: (query) => bound(query, (statement, parameters) => statement.all(parameters)),
    get: (query) => bound(query, (statement, parameters) => statement.get(parameters)),
    run: (query) => bound(query, (statement, parameters) => statement.run(parameters).changes),
    raw: <Row>(sql: string, parameters = {}) => guarded(() => prepare<Row>(sql).all(parameters)),
    prepare,
    define: (name, work) => void sqlite.function(name, { deterministic: true }, work),
    exec: (sql) => void guarded(() => sqlite.exec(sql)),
    pragma: (source) => guarded(() => sqlite.pragma(source, { simple: true })),
    // No savepoint when nested: a failure anywhere undoes the whole.
    transaction: (work) =>
      guarded(() => (sqlite.inTransaction ? work() : sqlite.transaction(work).immediate())),
    writes: () => guarded(() => Number(prepare('SELECT total_changes()').pluck().get())),
    close: () => void sqlite.close(),
  };
}

function queryBuilder<Tables>(): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: {
      createAdapter: () => new SqliteAdapter(),
      createDriver: () => new DummyDriver(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
}

export class DamagedFileError extends SatchelError {
  readonly path: string;

  constructor(path: string, cause: unknown) {
    super('damaged-file', `${path} is damaged, or the key is not its own.`, { cause });
    this.path = path;
  }
}

function nameFailure(error: unknown, path: string): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return error;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) return new DamagedFileError(path, error);
  if (/^SQLITE_(FULL|READONLY|IOERR_(WRITE|SHMSIZE|FSYNC|TRUNCATE))/.test(error.code)) {
    const message =
      'The disk is full or cannot be written, so this was not saved. Free some space.';
    return new SatchelError('disk-full', message, { cause: error });
  }
  // The error's class lets callers such as the scheduler tell a bad disk from a bug, and carry on.
  if (/^SQLITE_(IOERR|CANTOPEN|PERM|NOMEM|PROTOCOL)/.test(error.code)) {
    const message = `Satchel cannot use ${path} (${error.code}). Check the disk and its permissions.`;
    return new SatchelError('internal', message, { cause: error });
  }
  if (error.code.startsWith('SQLITE_BUSY')) {
    const message = 'Another Satchel is writing to this profile. Try again in a moment.';
    return new SatchelError('busy', message, { cause: error });
  }
  return error;
}
