import { invalidInput, SatchelError } from '../../domain/errors.ts';
import type { Field } from '../../domain/fields.ts';
import { comparableText } from '../../domain/query/comparable.ts';
import { isProse } from '../../domain/query/operators.ts';
import {
  ID_FIELD,
  TITLE_FIELD,
  type Member,
  type Scope,
  type Source,
} from '../../domain/query/source.ts';
import type { Present } from '../../domain/query/spans.ts';
import type { MaybeValue } from '../../domain/values.ts';
import type { StoredCollection } from '../mirror/catalog.ts';
import type { MirrorDb } from '../mirror/tables.ts';
import { columnsOf, MAX_TYPED_FIELDS, partsOf } from './layout.ts';

/** Where and when a query is asked. */
export interface Query extends Present {
  readonly db: MirrorDb;
  readonly scope: Scope<StoredCollection>;
  readonly source: Source<StoredCollection>;
}

export type StoredMember = Member<StoredCollection>;

/** A query and the values bound so far. No value reaches SQL in any other way. */
export interface Statement extends Query {
  /** Gives the parameter's name. */
  readonly bind: (value: string | number) => string;
  readonly all: <Row>(sql: string) => Row[];
}

export function statementFor(query: Query): Statement {
  const parameters: Record<string, string | number> = {};
  let count = 0;
  return {
    ...query,
    bind(value) {
      parameters[`p${++count}`] = value;
      return `@p${count}`;
    },
    all: (sql) => query.db.raw(sql, parameters),
  };
}

export function listIn({ bind }: Statement, values: readonly (string | number)[]): string {
  return `(SELECT value FROM json_each(${bind(JSON.stringify(values))}))`;
}

export function filledParts({ db }: Query, collection: StoredCollection): number[] {
  const parts = partsOf(db, collection.key);
  if (parts.every((each) => each.refill_from === null)) return parts.map(({ part }) => part);
  throw new SatchelError(
    'busy',
    `The fields of ${collection.title} have just changed. Try again in a moment.`,
  );
}

/** The name of a field's typed column, where it has one. */
export function columnFor(
  { collection, fields }: StoredMember,
  fieldId: string,
  currency = false,
): string | undefined {
  if (fieldId === TITLE_FIELD.id) return 'title';
  const own = fields.get(fieldId);
  return columnsOf(collection).find(
    ({ field, holds }) => field.id === own?.id && (holds === 'currency') === currency,
  )?.name;
}

export function slotOf({ collection, fields }: StoredMember, fieldId: string): number {
  return collection.slots.indexOf(fields.get(fieldId)?.id ?? '');
}

/** A field's comparable value in the row `t`. Long text has no column, and is read from the record. */
export function valueOf(statement: Statement, member: StoredMember, fieldId: string): string {
  const own = member.fields.get(fieldId);
  const column = columnFor(member, fieldId);
  if (!own || column) return column ?? 'NULL';
  if (own !== ID_FIELD && !isProse(own)) {
    throw invalidInput(
      `${own.label} cannot be queried: only a collection's first ${MAX_TYPED_FIELDS} fields can.`,
    );
  }
  const html: Field = { ...own, type: 'html' };
  statement.db.define('comparable_text', (json, isHtml) =>
    typeof json === 'string'
      ? comparableText(isHtml ? html : undefined, JSON.parse(json) as MaybeValue)
      : null,
  );
  const json = own === ID_FIELD ? 'json_quote(id)' : `data -> ${slotOf(member, fieldId)}`;
  return `(SELECT comparable_text(${json}, ${Number(own.type === 'html')}) FROM records WHERE records.key = t.key)`;
}
