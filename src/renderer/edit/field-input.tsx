import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { offeredOptions, type Field } from '../../domain/fields.ts';
import { isEmpty, refsOf } from '../../domain/values.ts';
import { Button } from '../ui/button.tsx';
import { DatePicker } from '../ui/date-picker.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import { wallClock } from '../ui/wall-clock.ts';
import './edit.css';
import type { InputProps } from './input-props.ts';
import { LinksField } from './links-field.tsx';
import { ChoiceInput, PartsInput, PersonInput } from './ref-inputs.tsx';
import { HtmlInput, NumberInput } from './typed-inputs.tsx';

interface FieldInputProps extends Omit<InputProps, 'label'> {
  readonly error?: string;
}

/** The input that suits a field. Some keep the text as typed, so a new `key` is what resets it. */
export function FieldInput({ error, ...props }: FieldInputProps): ReactNode {
  const { field, value, onChange } = props;
  const isRequired = field.required && field.type !== 'boolean';
  const unit = `${field.prefix ?? ''} ${field.suffix ?? ''}`.trim();
  const namesUnit = field.label.toLowerCase().split(' ').includes(unit.toLowerCase());
  const notes = [!namesUnit && unit, isRequired && 'required'].filter(Boolean);
  return (
    <div className="field field-input" data-type={field.type} data-invalid={error && true}>
      <Control
        {...props}
        label={notes.length > 0 ? `${field.label} (${notes.join(', ')})` : field.label}
      />
      {!isRequired && needsClearButton(field) && !isEmpty(value) && (
        <Button
          variant="quiet"
          size="small"
          icon={X}
          aria-label={`Clear ${field.label}`}
          onPress={() => onChange(null)}
        />
      )}
      {field.help && <p className="field-help">{field.help}</p>}
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

function needsClearButton({ type, multiple, parts }: Field): boolean {
  if (type === 'choice' || type === 'person') return !multiple && !parts;
  return type === 'date' || type === 'datetime';
}

function Control(props: InputProps): ReactNode {
  const { connectionId, field, label, value, onChange } = props;
  const text = typeof value === 'string' ? value : '';
  switch (field.type) {
    case 'number':
    case 'integer':
    case 'money':
      return <NumberInput {...props} />;
    case 'html':
      return <HtmlInput {...props} />;
    case 'boolean':
      return (
        <Checkbox isSelected={value === true} onChange={onChange}>
          {label}
        </Checkbox>
      );
    case 'date':
    case 'datetime': {
      const when = wallClock(text);
      const isDay = field.type === 'date' || (when !== null && !('hour' in when));
      return (
        <DatePicker
          label={label}
          value={when}
          granularity={isDay ? 'day' : 'minute'}
          onChange={(chosen) => onChange(chosen?.toString() ?? null)}
        />
      );
    }
    case 'choice':
      if (field.parts) return <PartsInput {...props} />;
      return <ChoiceInput {...props} options={offeredOptions(field)} />;
    case 'person':
      return <PersonInput {...props} />;
    case 'link':
      return (
        <LinksField
          {...{ connectionId, label }}
          collectionId={field.target}
          value={refsOf(value)}
          onChange={(links) => onChange(field.multiple ? links : links.slice(-1))}
        />
      );
    case 'text':
    case 'longtext':
    case 'email':
    case 'phone':
    case 'file':
    case 'unknown':
      return (
        <TextField
          {...{ label, onChange }}
          value={text}
          inputMode={field.type === 'email' ? 'email' : field.type === 'phone' ? 'tel' : 'text'}
          rows={field.type === 'longtext' ? 3 : undefined}
        />
      );
  }
}
