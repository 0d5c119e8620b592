import type { Collection } from '../../domain/collections.ts';
import type { Field, FieldType } from '../../domain/fields.ts';

const COLUMNS_SHOWN = 4;
const TOO_LONG: readonly FieldType[] = ['longtext', 'html', 'file', 'unknown'];

/** The first few short fields that the title does not already say. */
export function defaultColumns({ fields, titleFields }: Collection): Field[] {
  return fields
    .filter(({ hidden, system, type }) => !hidden && !system && !TOO_LONG.includes(type))
    .filter(({ id }) => !titleFields[0]?.includes(id))
    .slice(0, COLUMNS_SHOWN);
}
