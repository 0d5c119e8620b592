import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Field } from '../../domain/fields.ts';
import type { Operand } from '../../domain/query/condition.ts';
import { kindOf, operatorsFor } from '../../domain/query/operators.ts';
import type { SourceView } from '../../engine/index.ts';
import { FieldInput } from '../edit/field-input.tsx';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/select.tsx';
import { DateOperand } from './date-operand.tsx';
import { startingValues, takenBy, withOperator, withValues, type FieldRule } from './draft.ts';
import { RefOperands } from './ref-operands.tsx';

const YES_OR_NO = [
  { id: 'true', label: 'Yes' },
  { id: 'false', label: 'No' },
];

interface FieldRuleProps {
  readonly source: SourceView;
  readonly rule: FieldRule;
  readonly onChange: (rule: FieldRule) => void;
}

export function FieldRuleRow({ source, rule, onChange }: FieldRuleProps): ReactNode {
  const field = source.fields.find(({ id }) => id === rule.field);
  if (!field) {
    return <p className="filter-subject field-error">This field is gone. Remove the condition.</p>;
  }
  const operators = operatorsFor({
    ...field,
    multiple: rule.operator === 'hasAll' || field.multiple,
  }).map(({ operator, label }) => ({ id: operator, label }));
  return (
    <div className="filter-parts" role="group" aria-label={field.label}>
      <span className="filter-subject truncate">{field.label}</span>
      <Select
        label="Comparison"
        hideLabel
        options={operators}
        value={rule.operator}
        onChange={(chosen) => {
          const operator = operators.find(({ id }) => id === chosen)?.id ?? rule.operator;
          onChange(withOperator(rule, field, operator));
        }}
      />
      <div className="filter-values">
        <Operands
          {...{ source, field, rule }}
          onChange={(values) => onChange(withValues(rule, field, values))}
        />
        {rule.unfinished && (
          <p className="field-error" role="alert">
            {rule.unfinished} Until then, it is left out.
          </p>
        )}
      </div>
    </div>
  );
}

interface OperandsProps extends Omit<FieldRuleProps, 'onChange'> {
  readonly field: Field;
  readonly onChange: (values: readonly Operand[]) => void;
}

function Operands({ source, field, rule, onChange }: OperandsProps): ReactNode {
  const takes = takenBy(field, rule.operator);
  if (takes === 'nothing') return null;
  if (kindOf(field) === 'refs')
    return <RefOperands {...{ source, field, onChange }} values={rule.values} />;
  const values = rule.values.length > 0 ? rule.values : [''];
  return (
    <>
      {values.map((value, index) => (
        <div key={`${takes} ${index}`} className="filter-value" data-takes={takes}>
          {index > 0 && <span className="muted">or</span>}
          <OperandInput
            connectionId={source.connectionId}
            field={inputField(field, takes)}
            value={value}
            onChange={(changed) => onChange(values.with(index, changed))}
          />
          {takes === 'days' && <span className="muted">days</span>}
        </div>
      ))}
      {values.length > 1 && (
        <Button
          variant="quiet"
          icon={Minus}
          aria-label="Remove the last value"
          onPress={() => onChange(values.slice(0, -1))}
        />
      )}
      {takes === 'many' && (
        <Button
          variant="quiet"
          icon={Plus}
          aria-label="Add a value"
          onPress={() => onChange([...values, startingValues(field)[0] ?? ''])}
        />
      )}
    </>
  );
}

/** What is typed is often simpler than the field: a few words of a long text, or an amount alone. */
function inputField({ id, name, ...field }: Field, takes: string | undefined): Field {
  if (takes === 'days') return { id, name, label: 'Days', type: 'integer' };
  if (takes === 'currency') return { id, name, label: 'Currency, such as USD', type: 'text' };
  const kind = kindOf({ id, name, ...field });
  const type = kind === 'text' ? 'text' : kind === 'money' ? 'number' : field.type;
  return { id, name, label: 'Value', type };
}

interface OperandInputProps {
  readonly connectionId: string;
  readonly field: Field;
  readonly value: Operand;
  readonly onChange: (value: Operand) => void;
}

function OperandInput(props: OperandInputProps): ReactNode {
  const { field, value, onChange } = props;
  if (kindOf(field) === 'time') return <DateOperand {...props} />;
  if (field.type === 'boolean') {
    return (
      <Select
        label="Value"
        hideLabel
        options={YES_OR_NO}
        value={String(value === true)}
        onChange={(id) => onChange(id === 'true')}
      />
    );
  }
  return (
    <FieldInput
      {...props}
      value={typeof value === 'object' ? null : value}
      onChange={(typed) => onChange(typeof typed === 'object' ? '' : typed)}
    />
  );
}
