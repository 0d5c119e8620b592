import { useState, type ReactNode } from 'react';
import { withoutCurrency } from '../../domain/currency-marks.ts';
import type { Field } from '../../domain/fields.ts';
import { isMoney } from '../../domain/values.ts';
import { TextField } from '../ui/text-field.tsx';
import type { InputProps } from './input-props.ts';
import { numberText, readNumber } from './local-number.ts';
import { paragraphsOf, withParagraphs } from './paragraphs.ts';

/** A wider range is a storage limit, not a scale such as a rating. */
const WIDEST_SCALE = 1000;

function rangeHint({ min = -Infinity, max = Infinity }: Field): string | undefined {
  return max - min <= WIDEST_SCALE ? `${numberText(min)} to ${numberText(max)}` : undefined;
}

/** A draft keeps what is not yet a number as it was typed. */
function startingText(amount: InputProps['value']): string {
  if (typeof amount === 'number') return numberText(amount);
  return typeof amount === 'string' ? amount : '';
}

export function NumberInput({ field, label, value, onChange }: InputProps): ReactNode {
  const amount = isMoney(value) ? value.amount : value;
  const [currency] = useState(field.currency ?? (isMoney(value) ? value.currency : ''));
  const [text, setText] = useState(startingText(amount));
  return (
    <TextField
      // Before a note such as "(required)".
      label={currency ? label.replace(field.label, (name) => `${name} in ${currency}`) : label}
      inputMode="decimal"
      placeholder={rangeHint(field)}
      value={text}
      onChange={(typed) => {
        setText(typed);
        const number = readNumber(withoutCurrency(typed, currency));
        if (number === null) onChange(typed.trim() || null);
        else onChange(field.type === 'money' ? { amount: number, currency } : number);
      }}
    />
  );
}

export function HtmlInput({ label, value, onChange }: InputProps): ReactNode {
  const [original] = useState(typeof value === 'string' ? value : '');
  const [text, setText] = useState(() => paragraphsOf(original));
  return (
    <TextField
      label={label}
      rows={5}
      help={original && 'A paragraph that you change loses its formatting. The rest keep theirs.'}
      value={text}
      onChange={(typed) => {
        setText(typed);
        onChange(withParagraphs(original, typed));
      }}
    />
  );
}
