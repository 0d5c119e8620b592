import type { Collection } from '../../collections.ts';
import type { Field, FieldType } from '../../fields.ts';
import type { Scope } from '../source.ts';

export const field = (id: string, type: FieldType, more: Partial<Field> = {}): Field => ({
  id,
  name: id,
  label: id,
  type,
  ...more,
});

function collection(id: string, fields: Field[], more: Partial<Collection> = {}): Collection {
  const can = { create: true, update: true, delete: true };
  return { id, name: id, title: id, singular: id, fields, titleFields: [['name']], can, ...more };
}

function activities(id: string, kind: 'logged' | 'scheduled', types: string[]): Collection {
  const fields = [
    field('kind', 'choice', {
      options: types.map((type) => ({ id: type, label: type.toUpperCase() })),
    }),
    field('time', 'datetime'),
    field('by', 'person'),
    field('about', 'link', { multiple: true }),
    field('done', 'boolean'),
  ];
  const event = {
    kind,
    at: 'time',
    links: ['about'],
    type: 'kind',
    assignee: 'by',
    done: [{ field: 'done' }],
  };
  return collection(id, fields, { auxiliary: true, event });
}

const options = [
  { id: 'open', label: 'Open' },
  { id: 'new', label: 'Brand, "new"' },
  { id: 'twin1', label: 'Twin' },
  { id: 'twin2', label: 'Twin' },
];

/** A connection with every field type, and names that are awkward to write. */
export const SCOPE: Scope = {
  me: 'ann',
  people: [
    { id: 'ann', name: 'Zoë Ann', email: 'ann@example.com' },
    { id: 'bob', name: 'Bob' },
  ],
  collections: [
    collection('companies', [
      field('name', 'text'),
      field('not', 'email'),
      field('notes', 'html'),
      field('odd', 'unknown'),
      field('f-1', 'integer', { name: 'staff', label: 'Head count' }),
      field('revenue', 'money', { currency: 'EUR' }),
      field('active', 'boolean'),
      field('creation_date', 'date'),
      field('seen', 'datetime', { name: 'last "seen"; --' }),
      field('state', 'choice', { options }),
      field('tags', 'choice', { options, multiple: true }),
      field('owner', 'person'),
    ]),
    collection('deals', [
      field('name', 'text'),
      field('company', 'link', { target: 'companies' }),
      field('amount', 'number'),
    ]),
    activities('visits', 'logged', ['visit']),
    activities('calls', 'logged', ['call']),
    activities('plans', 'scheduled', ['visit', 'call']),
  ],
};

/** The day Amsterdam's clocks go forward. */
export const NOW = Date.parse('2027-03-28T10:00:00Z');
