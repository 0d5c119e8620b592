import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { joinParts, splitParts, type Option } from '../../domain/fields.ts';
import { refsOf } from '../../domain/values.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Chips } from '../ui/chips.tsx';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import type { InputProps } from './input-props.ts';

export function ChoiceInput(
  props: InputProps & { readonly options: readonly Option[] },
): ReactNode {
  const { field, label, options, onChange } = props;
  const chosen = refsOf(props.value);
  const choose = (id: string): void =>
    onChange([...(field.multiple ? chosen : []), ...options.filter((each) => each.id === id)]);
  if (!field.multiple) {
    // A value that is no longer offered is still named.
    const placeholder = chosen[0]?.label ?? 'Choose…';
    const value = chosen[0]?.id ?? null;
    return <Select {...{ label, options, placeholder, value }} onChange={choose} />;
  }
  const left = options.filter((option) => chosen.every(({ id }) => id !== option.id));
  return (
    <div className="field">
      <Select label={label} options={left} placeholder="Add…" value={null} onChange={choose} />
      <Chips label={`Chosen ${field.label}`} value={chosen} onChange={onChange} />
    </div>
  );
}

export function PersonInput(props: InputProps): ReactNode {
  const people = useRead('getTeam', { connectionId: props.connectionId }).data?.people ?? [];
  const options = people.flatMap(({ id, name, inactive }) => (inactive ? [] : { id, label: name }));
  return <ChoiceInput {...props} options={options} />;
}

export function PartsInput({ field, label, value, onChange }: InputProps): ReactNode {
  const names = field.parts ?? [];
  const [rows, setRows] = useState(() => refsOf(value).map(({ id }) => splitParts(id)));
  const change = (next: string[][]): void => {
    setRows(next);
    const trimmed = next.map((row) => row.map((part) => part.trim()));
    onChange(trimmed.filter((row) => row.some(Boolean)).map(joinParts));
  };
  return (
    <div className="field" role="group" aria-label={label}>
      <span className="field-label">{label}</span>
      {rows.map((row, index) => (
        <div key={index} className="field-with-action">
          <div className="field-row">
            {names.map((name, at) => (
              <TextField
                key={name}
                label={name}
                value={row[at] ?? ''}
                onChange={(text) => {
                  const parts = names.map((_, each) => (each === at ? text : (row[each] ?? '')));
                  change(rows.with(index, parts));
                }}
              />
            ))}
          </div>
          <Button
            variant="quiet"
            icon={X}
            aria-label={`Remove ${field.label} ${index + 1}`}
            onPress={() => change(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      {(field.multiple === true || rows.length === 0) && (
        <div>
          <Button size="small" icon={Plus} onPress={() => setRows([...rows, names.map(() => '')])}>
            Add
          </Button>
        </div>
      )}
    </div>
  );
}
