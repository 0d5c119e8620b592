import { getLocalTimeZone } from '@internationalized/date';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Collection } from '../../domain/collections.ts';
import { changedFieldIds, type RecordDraft } from '../../domain/drafts.ts';
import { checkEdit, isEditable } from '../../domain/edits.ts';
import { toProblem } from '../../domain/errors.ts';
import type { Field } from '../../domain/fields.ts';
import { withCalculated } from '../../domain/packs/calculate.ts';
import { sectionsOf } from '../../domain/packs/layout.ts';
import { applyChanges, isEmpty, pickValues } from '../../domain/values.ts';
import { DraftForm } from '../drafts/draft-dialog.tsx';
import type { KeptDraft } from '../drafts/use-draft.ts';
import { Columns } from '../packs/columns.tsx';
import { FieldValue } from '../records/field-value.tsx';
import { MANY_FIELDS, useFoldedFields } from '../records/use-folded-fields.tsx';
import { Section } from '../ui/page.tsx';
import { FieldInput } from './field-input.tsx';
import { focusInput, showField } from './focus-input.ts';
import { REFUSED } from './refused.tsx';

interface ValuesFormProps {
  readonly kept: KeptDraft<RecordDraft>;
  readonly collection: Collection;
  readonly fields: readonly Field[];
  /** The platform does not have the record yet. */
  readonly isNew: boolean;
  readonly saveLabel: string;
  readonly saving: { readonly isPending: boolean; readonly error: Error | null };
  /** Called once every field is valid. */
  readonly onSave: () => void;
  readonly onClose: () => void;
  /** Ids of the fields that the platform refused. Each is marked until it is changed. */
  readonly refused?: readonly string[];
  /** Stands above the fields. */
  readonly children?: ReactNode;
}

/** A platform lists the fields that matter most first. */
const ALWAYS_SHOWN = 8;

/** A long form starts with its first fields, and those that are filled, required or laid out. */
function usualFields({ collection, fields, kept }: ValuesFormProps): readonly Field[] {
  const { initial, entered } = kept.draft;
  if (fields.length <= MANY_FIELDS) return fields;
  const placed = collection.layout?.flatMap(({ columns }) => columns.flat()) ?? [];
  return fields.filter(
    ({ id, required, readOnly }, index) =>
      placed.includes(id) ||
      id in entered ||
      (!readOnly && (index < ALWAYS_SHOWN || required === true || !isEmpty(initial[id]))),
  );
}

export function ValuesForm(props: ValuesFormProps): ReactNode {
  const { kept, collection, fields, saving, saveLabel, onClose } = props;
  const { connectionId, entered } = kept.draft;
  const initial = applyChanges({}, kept.draft.initial);
  const record = props.isNew ? null : initial;
  const [showsErrors, setShowsErrors] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  useEffect(
    () => focusInput(body.current?.querySelector('.field-input[data-invalid]') ?? body.current),
    [],
  );
  const values = { ...initial, ...entered };
  const calculated = withCalculated(collection, applyChanges(initial, entered));
  const { shown, finder, footer, stopFinding } = useFoldedFields(fields, usualFields(props));

  const refusalOf = ({ id }: Field): string | undefined =>
    props.refused?.includes(id) && !changedFieldIds(kept.draft).includes(id) ? REFUSED : undefined;
  const errorOf = (field: Field): string | undefined => {
    if (!isEditable(field, record)) return undefined;
    try {
      const alone = { ...collection, fields: [field] };
      checkEdit(alone, record, pickValues(values, [field.id]), getLocalTimeZone());
      return undefined;
    } catch (error) {
      return toProblem(error).message;
    }
  };
  const save = (): void => {
    if (!fields.some(errorOf)) return props.onSave();
    flushSync(() => {
      setShowsErrors(true);
      stopFinding();
    });
    showField(body.current?.querySelector('.field-input[data-invalid]'));
  };
  const input = (field: Field): ReactNode =>
    isEditable(field, record) ? (
      <FieldInput
        key={field.id}
        {...{ connectionId, field }}
        value={values[field.id]}
        error={(showsErrors ? errorOf(field) : undefined) ?? refusalOf(field)}
        onChange={(value) =>
          kept.change((old) => ({ ...old, entered: { ...old.entered, [field.id]: value } }))
        }
      />
    ) : (
      <div key={field.id} className="field" data-type={field.type}>
        <span className="field-label">
          {field.label} ({field.formula ? 'calculated' : 'read-only'})
        </span>
        <div>
          <FieldValue
            {...{ connectionId, field }}
            value={(field.formula ? calculated : initial)[field.id]}
          />
        </div>
      </div>
    );

  return (
    <DraftForm {...{ kept, saving, saveLabel, onClose }} onSubmit={save}>
      {props.children}
      {finder}
      <div ref={body} className="stack">
        {sectionsOf(collection, shown).map((section, index) => (
          <Section key={index} title={section.title}>
            {section.isPlaced ? (
              <Columns section={section}>{(column) => column.map(input)}</Columns>
            ) : (
              <div className="field-grid">{section.columns.flat().map(input)}</div>
            )}
          </Section>
        ))}
      </div>
      {footer && <div>{footer}</div>}
    </DraftForm>
  );
}
