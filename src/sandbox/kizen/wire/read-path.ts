import type { Records, Row } from '../data/records.ts';
import type { KizenObject } from '../model.ts';
import { findObject } from '../seed/objects.ts';
import { notFound } from './errors.ts';

export function objectAt(records: Records, idOrName: string): KizenObject {
  return records.objects[(findObject(idOrName) ?? notFound()).name];
}

export function recordAt(records: Records, { object, id }: { object: string; id: string }): Row {
  return records.find({ object: objectAt(records, object).name, id }) ?? notFound();
}
