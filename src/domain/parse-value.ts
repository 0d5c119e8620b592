import type { Person } from './connections.ts';
import { otherCurrencyProblem, withoutCurrency } from './currency-marks.ts';
import { invalidInput } from './errors.ts';
import { joinParts, splitParts, type Field, type Option } from './fields.ts';
import { fold } from './fold.ts';
import { findByName } from './names.ts';
import { textToHtml } from './plain-text.ts';
import type { Ref, Value } from './values.ts';

/** More digits than this do not survive as a number. */
const EXACT_DIGITS = 15;

/**
 * Reads a value as typed on the command line, the same in every locale. Empty text clears it.
 * A link's id is left as typed, since only the mirror can say what it names.
 */
export function parseValue(field: Field, typed: string, people: readonly Person[]): Value | null {
  const text = typed.trim();
  if (text === '') return null;
  switch (field.type) {
    case 'number':
    case 'integer':
      return parseNumber(field, text);
    case 'money':
      return parseMoney(field, text);
    case 'boolean':
      if (/^(yes|true|1)$/i.test(text)) return true;
      if (/^(no|false|0)$/i.test(text)) return false;
      throw invalidInput(`${field.label} takes yes or no, not "${text}".`);
    case 'date':
    case 'datetime':
      if (!/^\d{1,2}[/.-]\d{1,2}[/.-]\d/.test(text)) return text;
      throw invalidInput(
        `${field.label}: "${text}" is ambiguous, since countries order day and month differently. Write it like 2027-04-10.`,
      );
    case 'choice':
      if (field.parts) return itemsOf(field, text).map((item) => parseParts(field, item));
      if (!field.options) return itemsOf(field, text).map((id) => ({ id, label: id }));
      return named(field, text, field.options, ({ id, label }) => [id, label]);
    case 'person': {
      const team = people.map((person) => ({ ...person, label: person.name }));
      return named(field, text, team, ({ id, email, name }) => [id, email, name]);
    }
    case 'link':
      return itemsOf({ ...field, multiple: true }, text).map((id) => ({ id }));
    case 'html':
      return textToHtml(text);
    case 'text':
    case 'longtext':
    case 'email':
    case 'phone':
    case 'file':
    case 'unknown':
      return text;
  }
}

/** Takes out commas where they can mean only one thing, as in 1,234.5 or 1.234,5. */
function withoutCommas(text: string): string {
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+|,\d{3})$/.test(text)) return text.replaceAll(',', '');
  return /^[+-]?[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(text)
    ? text.replaceAll('.', '').replace(',', '.')
    : text;
}

function parseNumber({ label }: Field, typed: string): number {
  if (/^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(typed)) {
    throw invalidInput(
      `${label}: "${typed}" is ambiguous, since a point can mark thousands or decimals. Write ${typed.replace('.', '')} or ${typed}0.`,
    );
  }
  const text = withoutCommas(typed);
  if (/^[+-]?[\d.]*,[\d.,]*$/.test(text)) {
    throw invalidInput(
      `${label}: "${text}" is ambiguous, since a comma can mark thousands or decimals. Write it like 1500.25.`,
    );
  }
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) {
    throw invalidInput(`${label} takes a plain number like 1500.25, not "${text}".`);
  }
  if (text.replace(/\D/g, '').replace(/^0+/, '').length > EXACT_DIGITS) {
    throw invalidInput(`${label} takes at most ${EXACT_DIGITS} digits.`);
  }
  return Number(text);
}

function parseMoney(field: Field, typed: string): number {
  const { label, currency = '' } = field;
  const problem = otherCurrencyProblem(label, currency, typed);
  if (problem) throw invalidInput(problem);
  return parseNumber(field, withoutCurrency(typed, currency, 'en'));
}

/** Splits at commas, except those inside one of `names`. */
function itemsOf({ multiple }: Field, text: string, names: readonly string[] = []): string[] {
  if (!multiple) return [text];
  const known = new Set(names.map(fold));
  const pieces = text.split(',');
  const items: string[] = [];
  while (pieces.length > 0) {
    const last = pieces.findLastIndex((_, end) =>
      known.has(fold(pieces.slice(0, end + 1).join(',')).trim()),
    );
    items.push(pieces.splice(0, Math.max(last, 0) + 1).join(','));
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function named<T extends Option>(
  field: Field,
  text: string,
  offered: readonly T[],
  namesOf: (item: T) => readonly (string | undefined)[],
): Ref[] {
  const kind = field.type === 'person' ? 'person' : `${field.label} choice`;
  const labels = offered.map(({ label }) => label);
  return itemsOf(field, text, labels)
    .map((name) => findByName(offered, name, { kind, namesOf }))
    .map(({ id, label }) => ({ id, label }));
}

function parseParts({ label, parts = [] }: Field, text: string): Ref {
  const given = splitParts(text).map((part) => part.trim());
  if (given.length === parts.length) return joinParts(given);
  throw invalidInput(`${label} takes values of the form ${parts.join(':')}, not "${text}".`);
}
