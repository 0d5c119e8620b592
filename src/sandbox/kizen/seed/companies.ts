import { CITIES, PLACE_NAMES, phoneNumber, placeName, pool } from '../../kit/names.ts';
import { between, cycle, namedUuid, pick } from '../../kit/random.ts';
import type { KizenObject, Plan, SeedRow } from '../model.ts';
import {
  RATING,
  TIMESTAMPS,
  dateWithin,
  defineCategories,
  oneOf,
  sometimes,
  wholeNumber,
} from './fields.ts';
import { anyOwner } from './team.ts';

const FIRST_COMPANIES = [
  ['Taquería El Farolero', 'Restaurant', 'elfarolero'],
  ['Piekarnia Kraków Bakery', 'Bakery & Café', 'piekarnia'],
  ['Smørrebrød Nordic Kitchen', 'Restaurant', 'nordickitchen'],
  ["O'Brien's Public House", 'Bar & Brewery', 'publichouse'],
  ['北京華東營造公司', 'Corporate Dining', 'huadong'],
  ['Brauhaus Lindenstraße', 'Bar & Brewery', 'brauhaus'],
  ['さくら食堂 Sakura Diner', 'Restaurant', 'sakuradiner'],
  ['Pacific Crest Hotel Group', 'Hotel', 'pacificcrest'],
  ['B&B Catering Co.', 'Catering', 'bbcatering'],
] as const;

const TRADES = [
  ['Bistro', 'Restaurant'],
  ['Hotel', 'Hotel'],
  ['Bakery', 'Bakery & Café'],
  ['Catering', 'Catering'],
  ['Brewing Co.', 'Bar & Brewery'],
  ['Grill', 'Restaurant'],
  ['Senior Living', 'Healthcare'],
  ['Coffee Roasters', 'Bakery & Café'],
  ['Academy', 'Education'],
  ['Trattoria', 'Restaurant'],
  ['Inn & Spa', 'Hotel'],
  ['Medical Center', 'Healthcare'],
  ['Campus Dining', 'Corporate Dining'],
] as const;

const DELIVERY_NOTES = [
  'Dock is behind the building. No deliveries between 11:30 and 14:00.',
  'Ring the kitchen bell twice. The walk-in is on the left.',
  'Street parking only: send the **small truck**.',
  'Driver signs in at security and needs a photo ID.',
  'Key drop before 6:00. Frozen goes straight into the chest freezer.',
  'Freight elevator is slow; allow 20 extra minutes.',
  'Receiver checks temperatures on every case:\n\n- dairy under 41 °F\n- frozen under 0 °F',
];

interface Company {
  readonly name: string;
  readonly segment: string;
  readonly domain: string;
}

export function seededCompany(plan: Plan, index: number): Company {
  const fixed = FIRST_COMPANIES[index];
  if (fixed) return { name: fixed[0], segment: fixed[1], domain: `${fixed[2]}.example.com` };
  const place = placeName(index + plan.seed);
  const [trade, segment] = cycle(TRADES, index);
  const round = Math.floor(index / (PLACE_NAMES * TRADES.length));
  const branch = round > CITIES.length ? ` No. ${String(round)}` : '';
  const city = round > 0 ? ` ${cycle(CITIES, round)}${branch}` : '';
  return {
    name: `${place} ${trade}${city}`,
    segment,
    domain: `${place.toLowerCase()}.example.com`,
  };
}

const STREETS = pool('Street, Avenue, Road, Way, Boulevard');

function street({ index, random }: SeedRow): string {
  if (index === 5) return 'Lindenstraße 12';
  const name = placeName(between(random, 0, PLACE_NAMES));
  return `${String(between(random, 10, 4800))} ${name} ${pick(random, STREETS)}`;
}

function agreementOf(plan: Plan, index: number): { id: string; name: string } {
  const name = `Supply agreement, ${seededCompany(plan, index).name}.pdf`;
  return { id: namedUuid('file', plan.seed, index), name };
}

const agreement = ({ plan, index }: SeedRow): unknown => [agreementOf(plan, index)];

/** The name of the made-up file with this id. */
export function seededAgreement(plan: Plan, id: string): string | undefined {
  for (let index = 0; index < plan.counts.companies; index++) {
    const file = agreementOf(plan, index);
    if (file.id === id) return file.name;
  }
  return undefined;
}

const name = ({ plan, index }: SeedRow): string => seededCompany(plan, index).name;

// prettier-ignore
export const COMPANIES: KizenObject = {
  id: namedUuid('object', 'companies'),
  name: 'companies',
  plural: 'Companies',
  singular: 'Company',
  pipeline: false,
  identifier: 'name',
  fields: defineCategories('companies', {
    Account: [
      ['name', 'Company Name', 'text', { builtIn: true, required: true, seed: name }],
      ['owner', 'Owner', 'team_selector', { builtIn: true, required: true, seed: ({ random }) => anyOwner(random) }],
      ['account_status', 'Account Status', 'status', { choices: 'Active, Prospect, On Hold, Lapsed', seed: oneOf(pool('Active, Active, Active, Active, Prospect, Prospect, On Hold, Lapsed')) }],
      ['segment', 'Segment', 'dropdown', { choices: 'Restaurant, Hotel, Bakery & Café, Catering, Bar & Brewery, Healthcare, Education, Corporate Dining', seed: ({ plan, index }) => seededCompany(plan, index).segment }],
      ['phone', 'Phone', 'phonenumber', { seed: ({ index }) => phoneNumber(index + 301) }],
      ['account_number', 'Account Number', 'text', { seed: ({ index }) => String(index + 1040).padStart(7, '0') }],
      ['account_health', 'Account Health', 'rating', RATING],
      ['contacts', 'Contacts', 'relationship', { relation: { object: 'client_client', inverse: 'company', cardinality: 'one_to_many', derived: true } }],
      ['deals', 'Deals', 'relationship', { relation: { object: 'deals', inverse: 'company', cardinality: 'one_to_many', derived: true } }],
    ],
    Delivery: [
      ['street', 'Street', 'text', { seed: street }],
      ['city', 'City', 'text', { seed: oneOf(CITIES) }],
      ['delivery_days', 'Delivery Days', 'checkboxes', { choices: 'Monday, Tuesday, Wednesday, Thursday, Friday, Saturday' }],
      ['delivery_notes', 'Delivery Notes', 'longtext', { markdown: true, seed: sometimes(0.6, oneOf(DELIVERY_NOTES)) }],
      ['seats', 'Seats', 'integer', { seed: sometimes(0.8, wholeNumber(20, 400)) }],
      // A type that Kizen does not document, as a newer server might send.
      ['dock_location', 'Dock Location', 'geolocation', { seed: sometimes(0.2, ({ random }) => ({ lat: between(random, 37_000, 38_500) / 1000, lng: between(random, -122_400, -121_000) / 1000 })) }],
    ],
    Billing: [
      ['annual_spend', 'Annual Spend', 'money', { seed: sometimes(0.85, wholeNumber(8000, 480_000, 50)) }],
      ['payment_terms', 'Payment Terms', 'radio', { choices: 'On Delivery, Net 14, Net 30, Net 60' }],
      ['billing_email', 'Billing Email', 'email', { seed: sometimes(0.7, ({ plan, index }) => `accounts@${seededCompany(plan, index).domain}`) }],
      ['tax_exempt', 'Tax Exempt', 'checkbox', { seed: sometimes(0.4, oneOf([true, false])) }],
      ['contract_renewal', 'Contract Renewal', 'date', { seed: sometimes(0.6, dateWithin(10, 365)) }],
      ['agreements', 'Agreements', 'files', { seed: sometimes(0.15, agreement) }],
    ],
    System: [
      ['ledger_key', 'Ledger Key', 'text', { hidden: true, seed: ({ index }) => `GL-${String(index + 7000)}` }],
      ['display_name', 'Display Name', 'text', { builtIn: true, readOnly: true }],
      ...TIMESTAMPS,
    ],
  }),
};
