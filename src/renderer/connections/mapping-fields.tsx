import { useState, type ReactNode } from 'react';
import {
  doneValues,
  fieldsFor,
  NO_FIELD,
  pinnedMapping,
  withoutMapping,
} from '../../domain/activities/activity-mapping.ts';
import { MAPPING_PARTS, type MappingPart } from '../../domain/activities/activity-parts.ts';
import { fieldById, type Collection } from '../../domain/collections.ts';
import type { Connection } from '../../domain/connections.ts';
import type { Field } from '../../domain/fields.ts';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import './connections.css';

type Settings = Connection['settings'];

/** A platform may know a field that it has not listed, such as one that no record has filled. */
const UNLISTED = { id: ' unlisted', label: 'Another field…' };

interface MappingFieldsProps {
  readonly collections: readonly Collection[];
  /** All of a connection's settings. Those that map activities hold ids. */
  readonly value: Settings;
  readonly onChange: (settings: Settings) => void;
}

export function MappingFields({ collections, value, onChange }: MappingFieldsProps): ReactNode {
  const offered = collections.filter(({ id, can }) => can.create || id === value.activities);
  const collection = offered.find(({ id }) => id === value.activities);
  const choose = (id: string): void => {
    const chosen = offered.find((each) => each.id === id);
    if (chosen && chosen === collection) return;
    onChange(chosen ? pinnedMapping(chosen, withoutMapping(value)) : withoutMapping(value));
  };
  const fieldOf = (part: MappingPart): ReactNode =>
    collection && (
      <PartField key={collection.id + part.key} {...{ collection, part, value, onChange }} />
    );
  const done = collection && fieldById(collection, value.activityDone);
  return (
    <>
      <Select
        label="Keep activities in"
        options={[
          ...offered.map(({ id, title }) => ({ id, label: title })),
          { id: NO_FIELD, label: 'Nowhere: do not schedule' },
        ]}
        value={collection?.id ?? NO_FIELD}
        onChange={choose}
      />
      {collection && (
        <div className="mapping-parts">
          {MAPPING_PARTS.filter(({ help }) => !help).map(fieldOf)}
        </div>
      )}
      {(done?.type === 'choice' || done?.type === 'text') && (
        <DoneValues
          field={done}
          value={value.activityDoneValues ?? ''}
          onChange={(activityDoneValues) => onChange({ ...value, activityDoneValues })}
        />
      )}
      {MAPPING_PARTS.filter(({ help }) => help).map(fieldOf)}
    </>
  );
}

interface PartFieldProps extends Omit<MappingFieldsProps, 'collections'> {
  readonly collection: Collection;
  readonly part: MappingPart;
  /** All the parts of its mapping. */
  readonly parts?: readonly MappingPart[];
}

export function PartField(props: PartFieldProps): ReactNode {
  const { collection, part, parts = MAPPING_PARTS, value, onChange } = props;
  const { key, label, help, needed } = part;
  const fields = fieldsFor(collection, part);
  const chosen = fields.find(({ id }) => id === value[key])?.id;
  const [isTyped, setTyped] = useState(() => !chosen && (value[key] ?? NO_FIELD) !== NO_FIELD);
  const choose = (id: string): void => {
    setTyped(id === UNLISTED.id);
    // A field plays one part, so it leaves the one it had.
    const freed = parts.filter((other) => value[other.key] === id);
    const next = { ...value, ...Object.fromEntries(freed.map((other) => [other.key, NO_FIELD])) };
    const isSameDone = key !== 'activityDone' || id === chosen;
    onChange({
      ...next,
      ...(!isSameDone && { activityDoneValues: '' }),
      [key]: id === UNLISTED.id ? '' : id,
    });
  };
  return (
    <div className="field">
      <Select
        label={label}
        options={[...fields, ...(needed ? [] : [{ id: NO_FIELD, label: 'None' }]), UNLISTED].map(
          (option) => ({ id: option.id, label: option.label }),
        )}
        placeholder={fields.length > 0 ? 'Choose a field' : 'No field fits'}
        value={isTyped ? UNLISTED.id : (chosen ?? (needed ? null : NO_FIELD))}
        onChange={choose}
        isRequired={needed}
      />
      {isTyped && (
        <TextField
          label={`Name of the ${label.toLowerCase()} field`}
          value={value[key] ?? ''}
          onChange={(name) => onChange({ ...value, [key]: name })}
          isRequired
        />
      )}
      {help && <span className="field-help">{help}</span>}
    </div>
  );
}

interface DoneValuesProps {
  readonly field: Field;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

function DoneValues({ field, value, onChange }: DoneValuesProps): ReactNode {
  const label = `Done when ${field.label} is`;
  if (!field.options) {
    const placeholder = 'Done, Closed, Completed';
    return <TextField {...{ label, placeholder, value, onChange }} />;
  }
  const chosen = doneValues(field, value);
  return (
    <div className="field" role="group" aria-label={label}>
      <span className="field-label">{label}</span>
      <div className="done-values">
        {field.options.map((option) => (
          <Checkbox
            key={option.id}
            isSelected={chosen.includes(option.id)}
            onChange={(isDone) => {
              const others = chosen.filter((id) => id !== option.id);
              onChange((isDone ? [...others, option.id] : others).join());
            }}
          >
            {option.label}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}
