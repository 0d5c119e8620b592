import { namedUuid } from '../../kit/random.ts';
import type { ActivityType, Field, ObjectName } from '../model.ts';
import { RATING, defineFields, oneOf, wholeNumber, type FieldSpec } from './fields.ts';
import { OBJECTS, fieldNamed } from './objects.ts';

function define(
  apiName: string,
  name: string,
  description: string,
  specs: readonly FieldSpec[],
  extras: Partial<ActivityType> = {},
): ActivityType {
  const fields = defineFields(apiName, [
    ['notes', 'Notes', 'wysiwyg', { builtIn: true }],
    ...specs,
  ]);
  const id = namedUuid('activity', apiName);
  return {
    id,
    apiName,
    name,
    description,
    fields,
    editable: false,
    objects: 'all',
    rules: [],
    ...extras,
  };
}

function recordField(
  objectName: ObjectName,
  name: string,
  switches: Pick<Field, 'required' | 'readOnly'> = {},
): FieldSpec {
  const object = OBJECTS[objectName];
  const field = fieldNamed(object, name);
  return [name, field.label, 'activity_custom_field', { ...switches, linked: { object, field } }];
}

// prettier-ignore
export const ACTIVITY_TYPES: readonly ActivityType[] = [
  define('site_visit', 'Site Visit', 'A call on the customer at their premises.', [
    ['outcome', 'Outcome', 'dropdown', { required: true, choices: 'Order Taken, Follow-up Needed, No Change' }],
    ['order_value', 'Order Value', 'money', { required: true, seed: wholeNumber(200, 6000, 5) }],
    ['samples_left', 'Samples Left', 'checkbox', { seed: oneOf([true, false]) }],
    recordField('companies', 'account_health'),
  ], { editable: true, rules: [{ show: 'order_value', when: [['outcome', '=', 'Order Taken']] }] }),
  define('phone_call', 'Phone Call', 'A call to or from the customer.', [
    ['direction', 'Direction', 'radio', { choices: 'Outbound, Inbound' }],
    ['minutes', 'Minutes', 'integer', { seed: wholeNumber(3, 25) }],
  ]),
  define('tasting', 'Tasting', 'Products cooked and tried with the kitchen team.', [
    ['products', 'Products', 'checkboxes', { choices: 'Produce, Cheese, Seafood, Charcuterie, Pastry, Coffee' }],
    ['reception', 'Reception', 'rating', RATING],
  ]),
  define('follow_up', 'Follow-up', 'Something promised to the customer.', []),
  define('account_review', 'Account Review', 'The quarterly look at volumes, service and prices.', [
    ['renewal_likely', 'Renewal Likely', 'yesnomaybe', { choices: 'Yes, No, Maybe' }],
    recordField('companies', 'contract_renewal'),
  ], { objects: [{ name: 'companies', required: true }, { name: 'client_client', required: false }] }),
  define('quote_review', 'Quote Review', 'Going through an offer with the buyer.', [
    ['discount', 'Discount %', 'integer'],
    ['first_delivery', 'First Delivery', 'date'],
    ['approved_by', 'Approved By', 'team_selector', { required: true }],
    ['price_lock', 'Price Lock Agreed', 'checkbox'],
    recordField('companies', 'payment_terms', { required: true }),
    recordField('companies', 'account_number', { readOnly: true }),
    recordField('deals', 'stage'),
    recordField('deals', 'next_step'),
  ], { rules: [
    { show: 'approved_by', when: [['discount', '>', '10'], ['discount', '<', '0']] },
    { show: 'price_lock', all: true, when: [['discount', 'is_blank', false], ['first_delivery', '>=', '2026-3-9']] },
  ] }),
  define('team_meeting', 'Team Meeting', 'Internal, with no customer attached.', [
    ['topics', 'Topics', 'dynamictags', { required: true, choices: 'Pricing, Routes, Training' }],
    ['off_the_record', 'Off the Record', 'checkbox'],
    ['share_notes', 'Share the Notes', 'checkbox'],
  ], { objects: [], rules: [
    { show: 'notes', when: [['off_the_record', '=', false]] },
    { show: 'share_notes', when: [['notes', 'is_blank', false]] },
  ] }),
];

export const FILE_TYPE = define(
  'shelf_check',
  'Shelf Check',
  'A look at how our goods are shown.',
  [['shelf_photo', 'Shelf Photo', 'files', { required: true }]],
);

export function findActivityType(idOrName: unknown): ActivityType | undefined {
  return [...ACTIVITY_TYPES, FILE_TYPE].find(
    ({ id, apiName }) => id === idOrName || apiName === idOrName,
  );
}

export function activityType(apiName: string): ActivityType {
  const type = findActivityType(apiName);
  if (!type) throw new Error(`The sandbox has no activity type "${apiName}".`);
  return type;
}
