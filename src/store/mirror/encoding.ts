import { isEmpty, type Value, type Values } from '../../domain/values.ts';
import type { StoredCollection } from './catalog.ts';

/** By position, not by field id: ids are UUIDs, and would outweigh the values. */
export function encodeValues({ slots }: StoredCollection, values: Values): string {
  const cells = slots.map((fieldId) => (isEmpty(values[fieldId]) ? null : values[fieldId]));
  while (cells.at(-1) === null) cells.pop();
  return JSON.stringify(cells);
}

export function decodeValues({ slots }: StoredCollection, data: string): Values {
  const cells = JSON.parse(data) as (Value | null)[];
  const values: Record<string, Value> = {};
  for (const [slot, fieldId] of slots.entries()) {
    const cell = cells[slot];
    if (cell !== null && cell !== undefined) values[fieldId] = cell;
  }
  return values;
}
