import { invalidInput } from '../../domain/errors.ts';
import type { Field, FieldType } from '../../domain/fields.ts';
import { words } from './naming.ts';

export interface Declaration {
  readonly field: Field;
  /** The name or id of the value list that holds its options. */
  readonly valueList?: string;
}

const TYPES: readonly FieldType[] = [
  'text',
  'longtext',
  'email',
  'phone',
  'number',
  'integer',
  'money',
  'boolean',
  'date',
  'datetime',
  'choice',
  'person',
  'link',
];

const DECLARATION = /^([^:]+?)\s*:\s*(\w+)\s*(?:\((.*)\))?((?:\s*\b(?:required|readonly)\b)*)$/;

export function plainField(name: string, type: FieldType): Field {
  return { id: name, name, label: words(name), type };
}

function parseDeclaration(text: string, objectTypes: readonly string[]): Declaration {
  const [, name, typeName, inBrackets = '', flags = ''] = DECLARATION.exec(text) ?? [];
  const fail = (advice: string): Error =>
    invalidInput(`Cannot read the field "${text}". ${advice}`);
  if (!name) throw fail('Write it like Obligation.Amount: number required.');
  const type = TYPES.find((known) => known === typeName);
  if (!type) throw fail(`Its type must be one of: ${TYPES.join(', ')}.`);
  const detail = inBrackets.trim();
  const field: Field = {
    ...plainField(name, type),
    ...(flags.includes('required') && { required: true }),
    ...(flags.includes('readonly') && { readOnly: true }),
  };
  if (type === 'choice') {
    if (!detail.includes('|')) return { field, valueList: detail || name };
    const values = new Set(detail.split('|').map((value) => value.trim()));
    return {
      field: { ...field, options: [...values].filter(Boolean).map((id) => ({ id, label: id })) },
    };
  }
  if (!detail) return { field };
  if (type === 'link') {
    if (!objectTypes.includes(detail)) throw fail(`${detail} is not among the object types.`);
    return { field: { ...field, target: detail } };
  }
  if (type !== 'money') throw fail('Only choice, link and money take brackets.');
  if (!/^[A-Z]{3}$/.test(detail)) throw fail('A currency is three capitals, such as USD.');
  return { field: { ...field, currency: detail } };
}

/** Each entry is `Name: type(detail) required readonly`, where only the first two parts are needed. */
export function parseDeclarations(
  entries: readonly string[],
  objectTypes: readonly string[],
): Declaration[] {
  const declared = entries.map((entry) => parseDeclaration(entry, objectTypes));
  const names = declared.map(({ field }) => field.name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw invalidInput(`The field ${twice} is declared twice.`);
  return declared;
}
