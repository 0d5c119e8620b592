import { invalidInput } from '../errors.ts';
import type { Field } from '../fields.ts';
import { parseValue } from '../parse-value.ts';
import { checkOperand } from './check.ts';
import { PERIODS, type Operand } from './condition.ts';
import { idNamed } from './naming.ts';
import { kindOf } from './operators.ts';
import { at, type Token, type Tokens } from './rlx-tokens.ts';
import type { Scope } from './source.ts';

/** A quoted value or a number, read as the field's type asks. */
function literal(
  field: Field,
  { kind, text }: Pick<Token, 'kind' | 'text'>,
  scope: Scope,
): Operand {
  const wanted = kindOf(field);
  if (wanted === 'refs') return idNamed(field, text, scope);
  if (wanted === 'text') return text;
  if (kind === 'number' && wanted === 'time')
    throw invalidInput('Put a date in double quotes, like "2027-04-10".');
  if (kind === 'number' && wanted !== 'boolean') {
    if (!Number.isFinite(Number(text))) throw invalidInput(`${text} is too large.`);
    return Number(text);
  }
  const value = parseValue(field, text, []);
  return typeof value === 'object' ? text : value;
}

function keyword(tokens: Tokens): Operand {
  if (tokens.take('true')) return true;
  if (tokens.take('false')) return false;
  if (tokens.take('me')) return { me: true };
  if (tokens.take('now')) return { now: true };
  if (tokens.take('id (')) {
    if (tokens.peek().kind !== 'string') throw tokens.unexpected('an id in double quotes');
    const { text } = tokens.next();
    tokens.expect(')');
    return text;
  }
  const period = tokens.take('today') ? 'day' : PERIODS.find((each) => tokens.take(`this ${each}`));
  if (!period) throw tokens.unexpected('a value (text and dates take double quotes)');
  const isShifted = tokens.peek().kind === 'number' && /^[+-]/.test(tokens.peek().text);
  return { period, offset: isShifted ? Number(tokens.next().text) : 0 };
}

export function readValue(tokens: Tokens, field: Field, scope: Scope): Operand {
  const first = tokens.peek();
  const isLiteral = first.kind === 'string' || first.kind === 'number';
  const operand = isLiteral
    ? at(tokens.next(), () => literal(field, first, scope))
    : keyword(tokens);
  at(tokens.since(first), () => checkOperand(field, operand, scope));
  return operand;
}

/** `"a,b":string[]` or `("a", "b")`. */
export function readList(tokens: Tokens, field: Field, scope: Scope): Operand[] {
  if (tokens.peek().kind === 'string') {
    const list = tokens.next();
    tokens.expect(':string[]');
    const items = list.text.split(',').flatMap((item) => item.trim() || []);
    return at(list, () => items.map((text) => literal(field, { kind: 'string', text }, scope)));
  }
  if (!tokens.take('(')) throw tokens.unexpected('a list, like "open,new":string[]');
  const values = [readValue(tokens, field, scope)];
  while (tokens.take(',')) values.push(readValue(tokens, field, scope));
  tokens.expect(')');
  return values;
}
