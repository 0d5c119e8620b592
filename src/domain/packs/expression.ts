import { invalidInput, type SatchelError } from '../errors.ts';

const MAX_EXPRESSION_LENGTH = 1000;
const MAX_DEPTH = 20;

/** The fewest and the most arguments of each function. */
const FUNCTIONS = {
  if: [3, 3],
  first: [1, 20],
  empty: [1, 1],
  round: [1, 2],
  abs: [1, 1],
  min: [1, 20],
  max: [1, 20],
  upper: [1, 1],
  lower: [1, 1],
  contains: [2, 2],
  days: [2, 2],
} as const;

/** Loosest first. */
const LEVELS = [
  ['or'],
  ['and'],
  ['=', '!=', '<', '<=', '>', '>='],
  ['&'],
  ['+', '-'],
  ['*', '/'],
] as const;
const COMPARISONS = 2;

export type Operation = keyof typeof FUNCTIONS | (typeof LEVELS)[number][number] | 'not';
export type Scalar = string | number | boolean | null;

export type Expression =
  | { readonly value: Scalar }
  | { readonly field: string }
  | { readonly operation: Operation; readonly of: readonly Expression[] };

export interface Names {
  /** The id of the field that a name stands for. */
  field(name: string): string;
  variable(name: string): string;
}

const TOKEN =
  /\d+(?:\.\d+)?|"(?:[^"\\]|\\["\\])*"|\[[^\]]+\]|\$\{\w+\}|[\p{L}_][\p{L}\p{N}_]*|[!<>]=|\S/gu;

function isFunction(name: string): name is keyof typeof FUNCTIONS {
  return Object.hasOwn(FUNCTIONS, name);
}

/** The tree has no loops and reads nothing but the record's fields. */
export function parseExpression(text: string, names: Names): Expression {
  if (text.length > MAX_EXPRESSION_LENGTH)
    throw invalidInput(`An expression takes at most ${MAX_EXPRESSION_LENGTH} characters.`);
  const tokens = [...text.matchAll(TOKEN)];
  let position = 0;
  const peek = (): string => tokens[position]?.[0] ?? '';
  const expected = (what: string): SatchelError => {
    const token = tokens[position];
    const found = token ? `at character ${token.index + 1}, not ${token[0]}` : 'at the end';
    return invalidInput(`Expected ${what} ${found}.`);
  };
  const take = (word: string): boolean => {
    const isNext = peek().toLowerCase() === word;
    if (isNext) position++;
    return isNext;
  };

  function readLevel(level: number, depth: number): Expression {
    const operations = LEVELS[level];
    if (!operations) return readValue(depth);
    let left = readLevel(level + 1, depth);
    for (let operation; (operation = operations.find(take));)
      left = { operation, of: [left, readLevel(level + 1, depth)] };
    return left;
  }

  function readCall(name: string, depth: number): Expression {
    const operation = name.toLowerCase();
    if (!isFunction(operation)) {
      const known = Object.keys(FUNCTIONS).join(', ');
      throw invalidInput(`There is no function "${name}". Choose from: ${known}.`);
    }
    const of = [readLevel(0, depth)];
    while (take(',')) of.push(readLevel(0, depth));
    if (!take(')')) throw expected('a comma or )');
    const [fewest, most] = FUNCTIONS[operation];
    if (of.length >= fewest && of.length <= most) return { operation, of };
    const range = fewest === most ? fewest : `${fewest} to ${most}`;
    throw invalidInput(`${operation} takes ${range} in its brackets, not ${of.length}.`);
  }

  function readValue(depth: number): Expression {
    if (depth > MAX_DEPTH) throw invalidInput(`An expression nests at most ${MAX_DEPTH} deep.`);
    if (take('not')) return { operation: 'not', of: [readLevel(COMPARISONS, depth + 1)] };
    if (take('-')) return { operation: '-', of: [{ value: 0 }, readValue(depth + 1)] };
    if (take('true')) return { value: true };
    if (take('false')) return { value: false };
    if (take('(')) {
      const inner = readLevel(0, depth + 1);
      if (!take(')')) throw expected(')');
      return inner;
    }
    const token = peek();
    if (!/^([\d\p{L}_]|["[$].)/su.test(token)) throw expected('a value');
    position++;
    if (/^\d/.test(token)) return { value: Number(token) };
    if (token.startsWith('"')) return { value: token.slice(1, -1).replace(/\\(.)/g, '$1') };
    if (token.startsWith('$')) return { value: names.variable(token.slice(2, -1)) };
    if (token.startsWith('[')) return { field: names.field(token.slice(1, -1)) };
    return take('(') ? readCall(token, depth + 1) : { field: names.field(token) };
  }

  const expression = readLevel(0, 0);
  if (position < tokens.length) throw expected('an operator');
  return expression;
}

export function fieldsIn(expression: Expression): string[] {
  if ('value' in expression) return [];
  return 'field' in expression ? [expression.field] : expression.of.flatMap(fieldsIn);
}
