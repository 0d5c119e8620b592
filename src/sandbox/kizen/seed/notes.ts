import { pool } from '../../kit/names.ts';
import { between, pick, type Random } from '../../kit/random.ts';

const PRODUCTS = pool(`heirloom tomatoes, cultured butter, wild king salmon, bread flour, burrata,
  short ribs, oat milk, fryer oil, compostable clamshells, espresso beans, smoked paprika, duck legs,
  baby gem lettuce, Gruyère, crème fraîche, jalapeños`);

const HAPPENED: Readonly<Record<string, readonly string[]>> = {
  site_visit: [
    'Walked the cooler with {who}. They go through about {n} cases of {product} a week.',
    '{who} showed me the draft of the new menu. There is room for our {product}.',
    'Dropped in before service. Last delivery was {n} minutes late, and {who} noticed.',
    'Checked the dry store with {who} and took {n} slow items off the order guide.',
    'Saw a competitor’s {product} on the shelf. {who} says it was a one-off.',
    'Replaced a damaged case of {product} from the car. {who} was glad of the quick fix.',
    'Showed {who} and the new kitchen lead how to place orders online.',
  ],
  phone_call: [
    '{who} called to add {n} cases of {product} to the next delivery.',
    'Told {who} that the price of {product} goes up next month. No objection so far.',
    'Left a message for {who} about the open invoice.',
    '{who} reported {n} cases short on the last drop. Credit raised.',
    '{who} has a private event coming and asked about lead times for {product}.',
    'Agreed with {who} to move the delivery window earlier.',
  ],
  tasting: [
    'Blind tasting of {product} against their current brand. {who} picked ours.',
    '{who} liked the {product} but finds the pack too large for their volume.',
    'Cooked through {n} samples with the line cooks. The {product} stood out.',
  ],
  follow_up: [
    'Sent {who} the spec and allergen sheets for {product}.',
    'Emailed {who} the revised quote, valid for {n} days.',
    'Confirmed with {who} that the credit for {product} is on their statement.',
  ],
  account_review: [
    'Volume is up {n}% on last year, mostly {product}. {who} is happy with the fill rate.',
    'Spend is down {n}% since they cut weekday lunch. Went through cheaper options with {who}.',
  ],
};

const NEXT = [
  'Send pricing on {product}',
  'Bring samples of {product} next time',
  'Ask the warehouse about split cases',
  'Check back in two weeks',
  'Add {product} to the order guide',
  'Talk to dispatch about the route',
];

const PLANNED: Readonly<Record<string, readonly string[]>> = {
  site_visit: [
    'Go over the new menu with {who}. Bring samples of {product}.',
    'Walk the cooler and update par levels.',
    'Meet the new kitchen lead and check the order guide.',
    'Pick up the signed agreement from {who}.',
    'See how the trial of {product} is going.',
  ],
  phone_call: [
    'Confirm next week’s order with {who}.',
    'Explain the price change on {product}.',
    'Ask {who} whether the credit came through.',
    'Check that the earlier delivery window works.',
  ],
  tasting: [
    'Side-by-side of {product} for {who} and the line cooks.',
    'Seasonal range, with {product} first.',
  ],
  follow_up: ['Send {who} the revised quote.', 'Get allergen sheets for {product} to {who}.'],
  account_review: [
    'Quarterly numbers and renewal terms with {who}.',
    'Review fill rate and the top 20 items.',
  ],
  team_meeting: ['Pipeline review and route changes.'],
};

function fill(random: Random, templates: readonly string[] | undefined, who: string): string {
  return pick(random, templates ?? [''])
    .replace('{who}', who)
    .replace('{product}', pick(random, PRODUCTS))
    .replace('{n}', String(between(random, 4, 18)));
}

export function plannedNote(random: Random, type: string, who: string): string {
  return fill(random, PLANNED[type], who);
}

/** Plain text, or HTML as the web app's editor writes it. */
export function loggedNote(random: Random, type: string, who: string): string {
  const happened = fill(random, HAPPENED[type], who);
  const next = fill(random, NEXT.slice(0, 3), who);
  const style = random();
  if (style < 0.35) return happened;
  if (style < 0.6) return `${happened} ${fill(random, NEXT, who)}.`;
  if (style < 0.85) return `<p>${happened}</p><p><strong>Next:</strong> ${next}.</p>`;
  return `<p>${happened}</p><ul><li>${next}</li><li>${fill(random, NEXT.slice(3), who)}</li></ul>`;
}
