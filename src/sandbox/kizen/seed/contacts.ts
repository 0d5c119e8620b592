import { CITIES, personName, phoneNumber, pool } from '../../kit/names.ts';
import { namedUuid, pick } from '../../kit/random.ts';
import type { KizenObject, SeedRow } from '../model.ts';
import { seededCompany } from './companies.ts';
import { TIMESTAMPS, dateWithin, defineCategories, oneOf, sometimes } from './fields.ts';
import { companyOfContact } from './plan.ts';
import { anyOwner } from './team.ts';

const TITLES = pool(`Executive Chef, Owner, General Manager, Purchasing Manager, Sous Chef,
  Food & Beverage Director, Pastry Chef, Controller`);

const BACKGROUND = [
  'Best reached before the lunch rush. Prefers a text to a voicemail.',
  'Trained in Lyon. Cares about provenance more than price.',
  'Signs off anything under $5,000; larger orders go to the owner.',
  'Moved over from a competitor account and knows their price list well.',
  'Wants allergen sheets with every new product.',
  'Off on Mondays. Does the ordering on Sunday night.',
  'Met at the spring food show. Interested in local produce.',
];

function email({ plan, index }: SeedRow): string {
  const { domain } = seededCompany(plan, companyOfContact(plan, index));
  return `${personName(plan.seed, index).handle}@${domain}`;
}

// prettier-ignore
export const CONTACTS: KizenObject = {
  id: namedUuid('object', 'client_client'),
  name: 'client_client',
  plural: 'Contacts',
  singular: 'Contact',
  pipeline: false,
  identifier: 'email',
  fields: defineCategories('client_client', {
    'Contact Info': [
      ['first_name', 'First Name', 'text', { builtIn: true, seed: ({ plan, index }) => personName(plan.seed, index).first }],
      ['last_name', 'Last Name', 'text', { builtIn: true, clearedBy: 'empty', seed: ({ plan, index }) => personName(plan.seed, index).last }],
      ['company', 'Company', 'relationship', { relation: { object: 'companies', inverse: 'contacts', cardinality: 'many_to_one' }, seed: ({ plan, index }) => plan.ids.companies.at(companyOfContact(plan, index)) }],
      ['titles', 'Titles', 'dynamictags', { builtIn: true, choices: TITLES.join(), seed: ({ random }) => [pick(random, TITLES)] }],
      ['email', 'Email', 'email', { builtIn: true, seed: email }],
      ['mobile_phone', 'Mobile Phone', 'phonenumber', { builtIn: true, seed: ({ index }) => phoneNumber(index) }],
      ['business_phone', 'Business Phone', 'phonenumber', { builtIn: true, extension: true, seed: sometimes(0.6, ({ plan, index }) => phoneNumber(companyOfContact(plan, index) + 301)) }],
      ['home_phone', 'Home Phone', 'phonenumber', { builtIn: true, seed: sometimes(0.05, ({ index }) => phoneNumber(index + 577)) }],
      ['city', 'City', 'text', { seed: sometimes(0.7, oneOf(CITIES)) }],
      ['timezone', 'Timezone', 'timezone', { builtIn: true, choices: 'America/Los_Angeles, America/Denver, America/Chicago, America/New_York, Europe/Amsterdam, Asia/Shanghai, Pacific/Auckland', seed: sometimes(0.7, () => 'America/Los_Angeles') }],
    ],
    Relationship: [
      ['account_rep', 'Account Rep', 'team_selector', { seed: sometimes(0.8, ({ random }) => anyOwner(random)) }],
      ['decision_maker', 'Decision Maker', 'yesnomaybe', { choices: 'Yes, No, Maybe' }],
      ['preferred_channel', 'Preferred Channel', 'choices', { choices: 'Phone, Text, Email, In Person' }],
      ['tags', 'Tags', 'dynamictags', { builtIn: true, choices: 'Food Show, Newsletter, Referral, VIP' }],
      ['birthday', 'Birthday', 'date', { builtIn: true, clearedBy: 'null', seed: sometimes(0.3, dateWithin(-22_000, -9000)) }],
      ['background', 'Background', 'longtext', { seed: sometimes(0.5, oneOf(BACKGROUND)) }],
      ['deals', 'Deals', 'relationship', { relation: { object: 'deals', inverse: 'contacts', cardinality: 'many_to_many', derived: true } }],
    ],
    System: [
      ['email_status', 'Email Status', 'selector', { builtIn: true, choices: 'Opted In, Not Opted In, Unsubscribed' }],
      ...TIMESTAMPS,
    ],
  }),
};
