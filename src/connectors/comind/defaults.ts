import type { Field, Preset } from '../../domain/fields.ts';
import type { Value } from '../../domain/values.ts';
import { toDate, toNumber } from '../wire-values.ts';

/** Quoted text with nothing in it that the server might fill in. */
const QUOTED = /^(["'])([^"'\\{}]+)\1$/;

function plainValue({ type, options }: Field, written: string): Value | undefined {
  const quoted = QUOTED.exec(written)?.[2];
  const text = quoted ?? written;
  switch (type) {
    case 'text':
      // Without quotes it may name a variable.
      return quoted;
    case 'number':
      return toNumber(text);
    case 'integer':
      return Number.isInteger(toNumber(text)) ? Number(text) : undefined;
    case 'boolean':
      return text === 'true' || text === 'false' ? text === 'true' : undefined;
    case 'date':
      return toDate(text);
    case 'choice': {
      const option = options?.find(({ id }) => id === text);
      return option && [option];
    }
    case 'datetime':
    case 'html':
    case 'longtext':
    case 'email':
    case 'phone':
    case 'money':
    case 'person':
    case 'link':
    case 'file':
    case 'unknown':
      return undefined;
  }
}

/** A default is an expression. Any that is more than a plain value is left to the server. */
export function defaultOf(field: Field, expression: unknown): Preset | undefined {
  if (field.readOnly || !['string', 'number', 'boolean'].includes(typeof expression))
    return undefined;
  const value = plainValue(field, String(expression).trim());
  return value === undefined ? undefined : { value };
}
