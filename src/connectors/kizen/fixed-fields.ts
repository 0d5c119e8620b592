import type { ActivityType } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';

/** Kizen's activities have fixed keys rather than fields, so Satchel names them itself. */
export function fixedField(id: string, details: Omit<Field, 'id' | 'name'>): Field {
  return { id, name: id, ...details };
}

export function typeField(types: readonly ActivityType[]): Field {
  const options = types.map(({ id, label }) => ({ id, label }));
  return fixedField('type', { label: 'Type', type: 'choice', options });
}
