import { getLocalTimeZone, today } from '@internationalized/date';
import { useState, type ReactNode } from 'react';
import { Input, NumberField } from 'react-aria-components';
import type { Field } from '../../domain/fields.ts';
import { PERIODS, type Operand, type RelativeDate } from '../../domain/query/condition.ts';
import { FieldInput } from '../edit/field-input.tsx';
import { Select } from '../ui/select.tsx';

const NAMED = PERIODS.flatMap((period) =>
  (period === 'day'
    ? ['Yesterday', 'Today', 'Tomorrow']
    : ['Last', 'This', 'Next'].map((word) => `${word} ${period}`)
  ).map((label, index) => ({ id: label, label, operand: { period, offset: index - 1 } })),
);

const STEPS = [-1, 1].flatMap((sign) =>
  PERIODS.map((period) => {
    const label = `${period}s ${sign < 0 ? 'ago' : 'ahead'}`;
    return { id: label, label, period, sign };
  }),
);

type Form = 'date' | 'datetime' | 'counted' | 'named';

interface DateOperandProps {
  readonly connectionId: string;
  readonly field: Field;
  readonly value: Operand;
  readonly onChange: (value: Operand) => void;
}

function formOf(value: Operand): Form {
  if (typeof value === 'string') return value.includes('T') ? 'datetime' : 'date';
  return typeof value === 'object' && 'period' in value && Math.abs(value.offset) > 1
    ? 'counted'
    : 'named';
}

/** A date on the calendar, or one that moves with the day on which the filter runs. */
export function DateOperand({ connectionId, field, value, onChange }: DateOperandProps): ReactNode {
  // Kept apart from the value, so that the inputs stay put while one is cleared or counts down to 1.
  const [form, setForm] = useState(formOf(value));
  const date = today(getLocalTimeZone()).toString();
  const choices: readonly { id: string; label: string; operand: Operand }[] = [
    { id: 'date', label: 'A date', operand: date },
    ...(field.type === 'datetime' || form === 'datetime'
      ? [{ id: 'datetime', label: 'A date and time', operand: `${date}T09:00:00` }]
      : []),
    { id: 'counted', label: 'Counted from today', operand: { period: 'day', offset: -7 } },
    { id: 'now', label: 'Now', operand: { now: true } },
    ...NAMED,
  ];
  const relative = typeof value === 'object' && 'period' in value ? value : null;
  const named = NAMED.find(
    ({ operand }) => operand.period === relative?.period && operand.offset === relative.offset,
  );
  return (
    <>
      <Select
        label="When"
        hideLabel
        options={choices}
        value={form === 'named' ? (named?.id ?? 'now') : form}
        onChange={(chosen) => {
          const operand = choices.find(({ id }) => id === chosen)?.operand ?? value;
          setForm(formOf(operand));
          onChange(operand);
        }}
      />
      {form === 'counted' && relative && <Counted value={relative} onChange={onChange} />}
      {(form === 'date' || form === 'datetime') && (
        <FieldInput
          key={form}
          connectionId={connectionId}
          field={{ ...field, type: form, required: true }}
          value={typeof value === 'string' ? value : null}
          onChange={(chosen) => onChange(typeof chosen === 'string' ? chosen : '')}
        />
      )}
    </>
  );
}

interface CountedProps {
  readonly value: RelativeDate;
  readonly onChange: (value: RelativeDate) => void;
}

function Counted({ value: { period, offset }, onChange }: CountedProps): ReactNode {
  const [count, sign] = [Math.abs(offset), Math.sign(offset)];
  return (
    <>
      <NumberField
        aria-label="How many"
        className="filter-count"
        minValue={1}
        step={1}
        value={count}
        onChange={(typed) => onChange({ period, offset: sign * (typed || count) })}
      >
        <Input className="input" />
      </NumberField>
      <Select
        label="Unit"
        hideLabel
        options={STEPS}
        value={STEPS.find((step) => step.period === period && step.sign === sign)?.id ?? null}
        onChange={(chosen) => {
          const step = STEPS.find(({ id }) => id === chosen);
          if (step) onChange({ period: step.period, offset: step.sign * count });
        }}
      />
    </>
  );
}
