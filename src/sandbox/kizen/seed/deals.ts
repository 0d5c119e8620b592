import { pool } from '../../kit/names.ts';
import { between, createRandom, cycle, namedUuid, pick } from '../../kit/random.ts';
import type { KizenObject, Option, SeedRow } from '../model.ts';
import { DAY, HOUR } from '../../kit/time.ts';
import { formatMicros } from '../time.ts';
import { seededCompany } from './companies.ts';
import {
  RATING,
  TIMESTAMPS,
  dateWithin,
  defineCategories,
  oneOf,
  sometimes,
  wholeNumber,
} from './fields.ts';
import { contactsOfCompany } from './plan.ts';
import { anyOwner } from './team.ts';

const STAGES = [
  { name: 'Lead', status: 'open', chance: 10 },
  { name: 'Qualified', status: 'open', chance: 25 },
  { name: 'Tasting', status: 'open', chance: 40 },
  { name: 'Proposal', status: 'open', chance: 60 },
  { name: 'Negotiation', status: 'open', chance: 80 },
  { name: 'Won', status: 'won', chance: 100 },
  { name: 'Lost', status: 'lost', chance: 0 },
  { name: 'Disqualified', status: 'disqualified', chance: 0 },
] as const;

export function stageOfOption({ order }: Option): (typeof STAGES)[number] {
  return cycle(STAGES, order);
}

const SUBJECTS = pool(`Produce program, Combi oven, Dairy contract, Walk-in cooler, Seafood supply,
  Compostable packaging, Espresso program, Dish machine lease, Banquet season, Dry goods renewal,
  Fryer oil service, Smallwares refit`);

const NEXT_STEPS = pool(`Send revised pricing, Book a tasting, Get the credit application back,
  Measure the kitchen, Confirm weekly volumes, Meet the owner, Chase the signed agreement`);

const SUMMARIES = [
  'Unhappy with short deliveries from their current supplier. Fill rate matters most.',
  'Opening a second location and wants one order guide for both.',
  'Budget is approved, but they must collect three quotes.',
  'Will commit to twelve months if we hold prices for the first six.',
  'Wants a four-week trial on the ten highest-volume items.',
];

function stageOf({ plan, index }: SeedRow): (typeof STAGES)[number] {
  // The first accounts are on this week's agenda, so their deals are still open.
  const stages = index < 24 ? STAGES.slice(1, 5) : STAGES;
  return pick(createRandom(plan.seed, index, STAGES.length), stages);
}

function name({ plan, index, random }: SeedRow): string {
  return `${pick(random, SUBJECTS)} – ${seededCompany(plan, index).name}`;
}

function contacts({ plan, index }: SeedRow): string[] {
  const { companies } = plan.counts;
  return contactsOfCompany(plan, index)
    .filter((contact) => contact % companies === index)
    .map(plan.ids.client_client.at);
}

function quoteExpiry({ plan, random }: SeedRow): string {
  const day = Math.floor(plan.seededAt / DAY) + between(random, -20, 45);
  return formatMicros((day * DAY + 22 * HOUR) * 1000);
}

const isOpen = (row: SeedRow): boolean => stageOf(row).status === 'open';

// prettier-ignore
export const DEALS: KizenObject = {
  id: namedUuid('object', 'deals'),
  name: 'deals',
  plural: 'Deals',
  singular: 'Deal',
  pipeline: true,
  identifier: 'name',
  fields: defineCategories('deals', {
    Deal: [
      ['name', 'Deal Name', 'text', { builtIn: true, required: true, seed: name }],
      ['stage', 'Stage', 'dropdown', { builtIn: true, required: true, choices: STAGES.map((stage) => stage.name).join(), seed: (row) => stageOf(row).name }],
      ['entity_value', 'Value', 'money', { builtIn: true, seed: wholeNumber(1500, 120_000, 50) }],
      ['owner', 'Owner', 'team_selector', { builtIn: true, required: true, seed: ({ random }) => anyOwner(random) }],
      ['company', 'Company', 'relationship', { relation: { object: 'companies', inverse: 'deals', cardinality: 'many_to_one' }, seed: ({ plan, index }) => plan.ids.companies.at(index) }],
      ['contacts', 'Contacts', 'relationship', { relation: { object: 'client_client', inverse: 'deals', cardinality: 'many_to_many' }, seed: contacts }],
      ['next_step', 'Next Step', 'text', { seed: (row) => (isOpen(row) ? pick(row.random, NEXT_STEPS) : undefined) }],
      ['summary', 'Summary', 'longtext', { seed: sometimes(0.7, oneOf(SUMMARIES)) }],
    ],
    Forecast: [
      ['estimated_close_date', 'Estimated Close Date', 'date', { builtIn: true, seed: (row) => (isOpen(row) ? dateWithin(5, 120) : dateWithin(-300, -5))(row) }],
      ['actual_close_date', 'Actual Close Date', 'date', { builtIn: true, seed: (row) => (isOpen(row) ? undefined : dateWithin(-300, -5)(row)) }],
      ['percentage_chance_to_close', 'Chance to Close', 'decimal', { builtIn: true, seed: (row) => stageOf(row).chance }],
      ['source', 'Source', 'dropdown', { choices: 'Referral, Food Show, Cold Visit, Website, Existing Account' }],
      ['fit', 'Fit', 'rating', RATING],
    ],
    Quote: [
      ['product_lines', 'Product Lines', 'checkboxes', { choices: 'Produce, Dairy, Protein, Dry Goods, Disposables, Equipment' }],
      ['cases_per_week', 'Cases per Week', 'integer', { seed: sometimes(0.7, wholeNumber(5, 240)) }],
      ['margin_percent', 'Margin %', 'decimal', { seed: sometimes(0.8, ({ random }) => between(random, 90, 280) / 10) }],
      ['quote_expires', 'Quote Expires', 'datetime', { seed: sometimes(0.5, quoteExpiry) }],
      ['samples_sent', 'Samples Sent', 'checkbox', { seed: sometimes(0.7, oneOf([true, false])) }],
    ],
    System: [
      ['display_name', 'Display Name', 'text', { builtIn: true, readOnly: true }],
      ...TIMESTAMPS,
    ],
  }),
};
