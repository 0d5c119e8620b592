import type { Field, KizenObject, ObjectName } from '../model.ts';
import { COMPANIES } from './companies.ts';
import { CONTACTS } from './contacts.ts';
import { DEALS } from './deals.ts';
import { VISITS } from './visits.ts';

export const OBJECTS: Readonly<Record<ObjectName, KizenObject>> = {
  client_client: CONTACTS,
  companies: COMPANIES,
  deals: DEALS,
  visits: VISITS,
};

export function findObject(idOrName: unknown): KizenObject | undefined {
  return Object.values(OBJECTS).find(({ id, name }) => id === idOrName || name === idOrName);
}

export function fieldNamed(owner: { readonly fields: readonly Field[] }, name: string): Field {
  const field = owner.fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`The sandbox has no field named "${name}" there.`);
  return field;
}
