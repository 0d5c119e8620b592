import { useState, type ReactNode } from 'react';
import { isMoney } from '../../domain/values.ts';
import { TextField } from '../ui/text-field.tsx';
import type { InputProps } from './input-props.ts';
import { numberText, readNumber } from './local-number.ts';
import { paragraphsOf, withParagraphs } from './paragraphs.ts';

export function NumberInput({ field, label, value, onChange }: InputProps): ReactNode {
  const amount = isMoney(value) ? value.amount : value;
  const [currency] = useState(field.currency ?? (isMoney(value) ? value.currency : ''));
  const [text, setText] = useState(typeof amount === 'number' ? numberText(amount) : '');
  return (
    <TextField
      label={currency ? `${label} in ${currency}` : label}
      inputMode="decimal"
      value={text}
      onChange={(typed) => {
        setText(typed);
        const number = readNumber(typed);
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
