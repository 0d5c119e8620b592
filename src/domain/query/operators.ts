import type { Field, FieldType } from '../fields.ts';

export const OPERATORS = [
  'is',
  'isNot',
  'lt',
  'lte',
  'gt',
  'gte',
  'contains',
  'notContains',
  'startsWith',
  'hasAll',
  'inLast',
  'inNext',
  'currencyIs',
  'empty',
  'notEmpty',
] as const;
export type Operator = (typeof OPERATORS)[number];

/** Field types that compare alike. */
export type ValueKind = 'text' | 'number' | 'money' | 'boolean' | 'time' | 'refs';

const KINDS: Readonly<Record<FieldType, ValueKind>> = {
  text: 'text',
  longtext: 'text',
  html: 'text',
  email: 'text',
  phone: 'text',
  unknown: 'text',
  number: 'number',
  integer: 'number',
  money: 'money',
  boolean: 'boolean',
  date: 'time',
  datetime: 'time',
  choice: 'refs',
  person: 'refs',
  link: 'refs',
  file: 'text',
};

export function kindOf({ type }: Field): ValueKind {
  return KINDS[type];
}

/** Text that can run to pages, or is only the names of files. */
export function isProse({ type }: Field): boolean {
  return ['longtext', 'html', 'unknown', 'file'].includes(type);
}

export interface OperatorInfo {
  readonly operator: Operator;
  /** Reads after the field's label. */
  readonly label: string;
  /** `one` and `many` (one or more) are values of the field's type. `days` is one whole number. */
  readonly takes: 'nothing' | 'one' | 'many' | 'days' | 'currency';
}

function info(
  operator: Operator,
  label: string,
  takes: OperatorInfo['takes'] = 'one',
): OperatorInfo {
  return { operator, label, takes };
}

const EQUALITY = [info('is', 'is', 'many'), info('isNot', 'is not', 'many')];
const EMPTINESS = [
  info('empty', 'is empty', 'nothing'),
  info('notEmpty', 'is not empty', 'nothing'),
];
const SIZES = [
  info('gt', 'is more than'),
  info('gte', 'is at least'),
  info('lt', 'is less than'),
  info('lte', 'is at most'),
];

const BY_KIND: Readonly<Record<ValueKind, readonly OperatorInfo[]>> = {
  text: [
    info('contains', 'contains'),
    info('notContains', 'does not contain'),
    ...EQUALITY,
    info('startsWith', 'starts with'),
    ...EMPTINESS,
    info('lt', 'sorts before'),
    info('lte', 'sorts up to'),
    info('gt', 'sorts after'),
    info('gte', 'sorts from'),
  ],
  number: [...EQUALITY, ...SIZES, ...EMPTINESS],
  money: [
    ...SIZES,
    ...EQUALITY,
    info('currencyIs', 'is in the currency', 'currency'),
    ...EMPTINESS,
  ],
  boolean: [info('is', 'is'), info('isNot', 'is not')],
  time: [
    info('inLast', 'is in the last', 'days'),
    info('inNext', 'is in the next', 'days'),
    ...EQUALITY,
    info('lt', 'is before'),
    info('lte', 'is on or before'),
    info('gt', 'is after'),
    info('gte', 'is on or after'),
    ...EMPTINESS,
  ],
  refs: [
    info('is', 'is any of', 'many'),
    info('isNot', 'is none of', 'many'),
    info('hasAll', 'has all of', 'many'),
    ...EMPTINESS,
  ],
};

/** The likeliest first. */
export function operatorsFor(field: Field): readonly OperatorInfo[] {
  return BY_KIND[kindOf(field)].filter(({ operator }) => operator !== 'hasAll' || field.multiple);
}

/** Each of these holds exactly when its opposite does not, so an empty field "is not" anything. */
export const OPPOSITES: Readonly<Partial<Record<Operator, Operator>>> = {
  isNot: 'is',
  notContains: 'contains',
  empty: 'notEmpty',
};
