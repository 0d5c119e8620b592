import { SatchelError } from '../errors.ts';
import type { Field } from '../fields.ts';
import { checkCondition } from './check.ts';
import {
  conjuncts,
  type Comparison,
  type Condition,
  type Operand,
  type Relation,
} from './condition.ts';
import { fieldNamed, idNamed, offeredBy, sourceNamed } from './naming.ts';
import { SPELLINGS } from './rlx-parse.ts';
import { quoted } from './rlx-tokens.ts';
import { fieldIn, relatedBy, type Scope, type Source } from './source.ts';

const PLAIN_NAME = /^(?!(and|or|not|has|true|false|logged|scheduled)$)[\p{L}_$][\p{L}\p{N}_]*$/iu;

/** Text that parses back to the same tree, less any group of only one. */
export function printRlx(condition: Condition, source: Source, scope: Scope): string {
  checkCondition(condition, source, scope);
  return conjuncts(condition).length === 0 ? '' : print(condition, source, scope, false);
}

function print(condition: Condition, source: Source, scope: Scope, nested: boolean): string {
  switch (condition.kind) {
    case 'all':
    case 'any': {
      const [first, second] = condition.of;
      if (!first) return condition.kind === 'all' ? 'TRUE' : 'FALSE';
      if (!second) return print(first, source, scope, nested);
      const text = condition.of
        .map((part) => print(part, source, scope, true))
        .join(condition.kind === 'all' ? ' AND ' : ' OR ');
      return nested ? `(${text})` : text;
    }
    case 'not':
      return `NOT ${print(condition.where, source, scope, true)}`;
    case 'field':
      return printComparison(condition, source, scope);
    case 'linked':
    case 'linking':
    case 'activity':
      return printRelation(condition, source, scope);
  }
}

/** The first of `names` that is read back as `id`. */
function nameFor(
  id: string,
  names: readonly string[],
  read: (name: string) => string,
): string | undefined {
  return names.find((name) => {
    try {
      return name !== '' && read(name) === id;
    } catch (error) {
      if (error instanceof SatchelError) return false;
      throw error;
    }
  });
}

function printName({ id, name }: Field | Source, read: (name: string) => Field | Source): string {
  const chosen = nameFor(id, [name], (each) => read(each).id) ?? id;
  return PLAIN_NAME.test(chosen) ? chosen : quoted(chosen);
}

function printField(source: Source, id: string): string {
  return printName(fieldIn(source, id), (name) => fieldNamed(source, name));
}

function printRelation(relation: Relation, source: Source, scope: Scope): string {
  const { other, link } = relatedBy(scope, relation);
  const inner = print(relation.where, other, scope, false);
  const where = inner === 'TRUE' ? '' : ` (${inner})`;
  if (relation.kind === 'activity') return `HAS ${relation.state}${where}`;
  const collection = printName(other, (name) => sourceNamed(scope, name));
  if (relation.kind === 'linking')
    return `HAS ${collection} VIA ${printField(other, link)}${where}`;
  const target = fieldIn(source, link).target === other.id ? '' : ` IN ${collection}`;
  return `HAS ${printField(source, link)}${target}${where}`;
}

function printValue(operand: Operand, field: Field, scope: Scope): string {
  if (typeof operand === 'string') {
    const offered = offeredBy(field, scope);
    if (!offered) return quoted(operand);
    const label = offered.find(({ id }) => id === operand)?.label ?? '';
    const name = nameFor(operand, [label, operand], (each) => idNamed(field, each, scope));
    return name === undefined ? `id(${quoted(operand)})` : quoted(name);
  }
  if (typeof operand !== 'object') return String(operand);
  if (!('period' in operand)) return 'me' in operand ? 'me' : 'now';
  const { period, offset } = operand;
  return `${period === 'day' ? 'today' : `this ${period}`}${offset > 0 ? '+' : ''}${offset || ''}`;
}

function printComparison(
  { field: id, operator, values }: Comparison,
  source: Source,
  scope: Scope,
): string {
  const name = printField(source, id);
  const list = values.map((operand) => printValue(operand, fieldIn(source, id), scope)).join(', ');
  // `= ""` means "is empty".
  if ((operator === 'is' || operator === 'isNot') && (values.length > 1 || list === '""')) {
    return `${name} ${operator === 'is' ? 'in' : 'not in'} (${list})`;
  }
  if (operator === 'hasAll') return `${name} has all (${list})`;
  const unit = operator === 'inLast' || operator === 'inNext' ? 'days' : '';
  return [name, SPELLINGS[operator], list, unit].filter(Boolean).join(' ');
}
