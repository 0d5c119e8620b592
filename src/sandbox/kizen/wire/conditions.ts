import { asList, isChoice, isEmpty, isMultiChoice, type Field } from '../model.ts';
import { ME } from '../seed/team.ts';
import { isDate, parseMicros } from '../time.ts';
import { invalidListing } from './errors.ts';

type Test = (value: unknown) => boolean;
/** Gives no test if the condition or its operand does not suit the field. */
type Builder = (condition: string, operand: unknown) => Test | undefined;

const NEVER_BLANK = ['created', 'updated', 'owner', 'stage'];
const NEGATIONS: Readonly<Record<string, string>> = {
  '!=': '=',
  '!contains': 'contains',
  '!starts_with': 'starts_with',
  '!ends_with': 'ends_with',
  '!has': 'has',
  '!has_any': 'has_any',
  is_none_of: 'is_any_of',
};

const text: Builder = (condition, operand) => {
  if (typeof operand !== 'string') return undefined;
  const wanted = operand.toLowerCase();
  const lower = (value: unknown): string => (typeof value === 'string' ? value.toLowerCase() : '');
  if (condition === '=') return (value) => lower(value) === wanted;
  if (condition === 'contains') return (value) => lower(value).includes(wanted);
  if (condition === 'starts_with') return (value) => lower(value).startsWith(wanted);
  if (condition === 'ends_with') return (value) => lower(value).endsWith(wanted);
  return undefined;
};

function ordered(measure: (value: unknown) => number): Builder {
  return (condition, operand) => {
    const bounds = asList(operand).map(measure);
    const [low = NaN, high = NaN] = bounds;
    if (bounds.length !== (condition === 'between' ? 2 : 1) || bounds.some(Number.isNaN))
      return undefined;
    return new Map<string, Test>([
      ['=', (value) => measure(value) === low],
      ['<', (value) => measure(value) < low],
      ['<=', (value) => measure(value) <= low],
      ['>', (value) => measure(value) > low],
      ['>=', (value) => measure(value) >= low],
      ['between', (value) => measure(value) >= low && measure(value) <= high],
    ]).get(condition);
  };
}

const number = ordered((value) => (isEmpty(value) ? NaN : Number(value)));

function dayOf(value: unknown): number {
  const [year = '', month = '', day = ''] = typeof value === 'string' ? value.split(/[-T]/) : [];
  const padded = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isDate(padded) ? Date.parse(padded) : NaN;
}

function calendar(withTime: boolean): Builder {
  return (condition, operand) => {
    if (condition !== 'month_equals') {
      return ordered(withTime && condition !== 'between' ? parseMicros : dayOf)(condition, operand);
    }
    const month = Number(operand);
    if (!(month >= 1 && month <= 12)) return undefined;
    return (value) => new Date(dayOf(value)).getUTCMonth() + 1 === month;
  };
}

function membership(field: Field, names: { one?: string; any: string; all?: string }): Builder {
  const plain = (id: unknown): unknown => {
    if (field.type === 'team_selector' && id === 'is_me') return ME.id;
    return isChoice(field) ? field.options.find((option) => option.id === id)?.name : id;
  };
  return (condition, operand) => {
    const wanted = asList(operand).map(plain);
    if (wanted.includes(undefined) || (condition === '=' && Array.isArray(operand)))
      return undefined;
    const among = (value: unknown) => (item: unknown) => asList(value).includes(item);
    if (condition === names.all) return (value) => wanted.every(among(value));
    if (condition === names.one || condition === names.any)
      return (value) => wanted.some(among(value));
    return undefined;
  };
}

function builderFor(field: Field): Builder | undefined {
  if (field.relation) return membership(field, { one: 'contains', any: 'is_any_of' });
  if (isMultiChoice(field)) return membership(field, { all: 'has', any: 'has_any' });
  if (isChoice(field) || ['team_selector', 'timezone'].includes(field.type)) {
    return membership(field, { one: '=', any: 'is_any_of' });
  }
  if (['text', 'email'].includes(field.type)) return text;
  if (['integer', 'decimal', 'money', 'rating'].includes(field.type)) return number;
  if (['date', 'datetime'].includes(field.type)) return calendar(field.type === 'datetime');
  return undefined;
}

function build(field: Field, condition: string, operand: unknown): Test | undefined {
  if (operand == null) return undefined;
  if (field.type === 'checkbox') {
    if (condition !== '=' || typeof operand !== 'boolean') return undefined;
    return (value) => (value === true) === operand;
  }
  if (condition === 'is_blank') {
    if (NEVER_BLANK.includes(field.name) || typeof operand !== 'boolean') return undefined;
    return (value) => isEmpty(value) === operand;
  }
  if (field.type === 'phonenumber') {
    return ['=', 'contains'].includes(condition) ? text(condition, operand) : undefined;
  }
  const positive = NEGATIONS[condition];
  const test = builderFor(field)?.(positive ?? condition, operand);
  return test && positive ? (value) => !test(value) : test;
}

export function compileCondition(field: Field, condition: string, operand: unknown): Test {
  return (
    build(field, condition, operand) ??
    invalidListing(`The condition "${condition}" with this value is not valid for ${field.name}.`)
  );
}
