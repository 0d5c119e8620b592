import { namedUuid } from '../../kit/random.ts';
import type { Field, KizenObject, ObjectName } from '../model.ts';
import { TIMESTAMPS, defineCategories, defineFields, type FieldSpec } from './fields.ts';

const linkTo = (name: string, label: string, object: ObjectName): FieldSpec => [
  name,
  label,
  'relationship',
  { relation: { object, inverse: 'visits', cardinality: 'many_to_one' } },
];

/** An object that an administrator has made for visits. It starts empty, and has no link to deals. */
// prettier-ignore
export const VISITS: KizenObject = {
  id: namedUuid('object', 'visits'),
  name: 'visits',
  plural: 'Visits',
  singular: 'Visit',
  pipeline: false,
  identifier: 'name',
  fields: defineCategories('visits', {
    Visit: [
      ['name', 'Visit Name', 'text', { builtIn: true, required: true }],
      ['owner', 'Owner', 'team_selector', { builtIn: true, required: true }],
      ['visit_date', 'Visit Date', 'datetime'],
      ['activity_type', 'Activity Type', 'dropdown', { choices: 'Site Visit, Phone Call, Tasting, Follow-up, Account Review, Quote Review' }],
      linkTo('company', 'Company', 'companies'),
      linkTo('contact', 'Contact', 'client_client'),
      ['notes', 'Notes', 'longtext'],
      ['outcome', 'Outcome', 'dropdown', { choices: 'Order Taken, Follow-up Needed, No Change' }],
      ['order_value', 'Order Value', 'money'],
    ],
    System: [
      ['satchel_marker', 'Satchel Marker', 'longtext'],
      ['display_name', 'Display Name', 'text', { builtIn: true, readOnly: true }],
      ...TIMESTAMPS,
    ],
  }),
};

/** Kizen adds the other end of each relationship by itself. */
export function withLinksFromVisits(object: KizenObject): KizenObject {
  const { name, fields } = object;
  const inverses = VISITS.fields
    .filter(({ relation }) => relation?.object === name)
    .map(({ name: inverse }): FieldSpec => [
      'visits',
      'Visits',
      'relationship',
      { relation: { object: 'visits', inverse, cardinality: 'one_to_many', derived: true } },
    ]);
  const added = defineFields(name, inverses, fields[0]?.category).map((field): Field => ({
    ...field,
    order: fields.length,
  }));
  return { ...object, fields: [...fields, ...added] };
}
