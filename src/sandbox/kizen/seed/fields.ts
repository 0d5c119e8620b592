import { pool, slug } from '../../kit/names.ts';
import { between, namedUuid, pick } from '../../kit/random.ts';
import { isMultiChoice, type Field, type Option, type SeedRow } from '../model.ts';
import { DAY } from '../../kit/time.ts';
import { toIso } from '../time.ts';

type Seed = (row: SeedRow) => unknown;

type Extras = Partial<Omit<Field, 'id' | 'order' | 'options'>> & {
  /** Comma-separated labels. Without a `seed`, rows choose among them at random. */
  readonly choices?: string;
};

export type FieldSpec = readonly [name: string, label: string, type: string, extras?: Extras];

export const TIMESTAMPS: readonly FieldSpec[] = [
  ['created', 'Created', 'datetime', { builtIn: true, readOnly: true }],
  ['updated', 'Last Modified', 'datetime', { builtIn: true, readOnly: true }],
];

/** The bounds of every decimal field. All of them are percentages. */
export const DECIMALS = { min: 0, max: 100 };

export const RATING = { choices: '1, 2, 3, 4, 5', seed: sometimes(0.8, wholeNumber(2, 5)) };

function optionsOf(fieldId: string, type: string, choices: string | undefined): Option[] {
  return (choices ? pool(choices) : []).map((name, order) => ({
    id: type === 'timezone' ? name : namedUuid(fieldId, name),
    code: type === 'dynamictags' ? null : type === 'dropdown' ? '' : slug(name),
    name,
    order,
  }));
}

function anyChoice(field: Field): Seed {
  const labels = field.options.map((option) => option.name);
  if (isMultiChoice(field)) return ({ random }) => labels.filter(() => random() < 0.3);
  return sometimes(field.required ? 1 : 0.9, oneOf(labels));
}

export function defineFields(
  owner: string,
  specs: readonly FieldSpec[],
  category?: string,
): Field[] {
  return specs.map(([name, label, type, { choices, ...extras } = {}], order) => {
    const id = namedUuid('field', owner, name);
    const options = optionsOf(id, type, choices);
    const field = { id, name, label, type, order, options, category, ...extras };
    return choices && !field.seed ? { ...field, seed: anyChoice(field) } : field;
  });
}

export function defineCategories(
  owner: string,
  categories: Readonly<Record<string, readonly FieldSpec[]>>,
): Field[] {
  return Object.entries(categories)
    .flatMap(([category, specs]) => defineFields(owner, specs, category))
    .map((field, order) => ({ ...field, order }));
}

export function sometimes(share: number, seed: Seed): Seed {
  return (row) => (row.random() < share ? seed(row) : undefined);
}

export function oneOf(items: readonly unknown[]): Seed {
  return ({ random }) => pick(random, items);
}

export function wholeNumber(low: number, high: number, step = 1): Seed {
  return ({ random }) => between(random, low / step, high / step) * step;
}

/** A date so many days from the moment of seeding. */
export function dateWithin(fromDays: number, toDays: number): Seed {
  return ({ plan, random }) =>
    toIso(plan.seededAt + between(random, fromDays, toDays) * DAY).slice(0, 10);
}
