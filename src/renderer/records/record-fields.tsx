import { useState, type ReactNode } from 'react';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { isEmpty } from '../../domain/values.ts';
import { counted } from '../../domain/wording.ts';
import type { RecordView } from '../../engine/views.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { FieldValue } from './field-value.tsx';

interface RecordFieldsProps {
  readonly collection: Collection;
  readonly record: RecordView;
}

export function groupOf({ group, system }: Field): string {
  return group ?? (system ? 'About this record' : 'Fields');
}

export function RecordFields({ collection, record }: RecordFieldsProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const fields = collection.fields.filter(({ hidden }) => !hidden);
  const telling = fields.filter(
    ({ id, system }) =>
      !system && !isEmpty(record.values[id]) && record.values[id] !== record.title,
  );
  const shown = showsAll ? fields : telling;
  return (
    <>
      {[...new Set(shown.map(groupOf))].map((group) => (
        <Section key={group} title={group}>
          <dl className="facts">
            {shown
              .filter((field) => groupOf(field) === group)
              .map((field) => (
                <div key={field.id} data-type={field.type}>
                  <dt>{field.label}</dt>
                  <dd>
                    <FieldValue
                      connectionId={record.connectionId}
                      field={field}
                      value={record.values[field.id]}
                    />
                  </dd>
                </div>
              ))}
          </dl>
        </Section>
      ))}
      {telling.length < fields.length && (
        <Button variant="quiet" size="small" onPress={() => setShowsAll(!showsAll)}>
          {showsAll
            ? 'Show fewer fields'
            : `Show ${counted(fields.length - telling.length, 'more field')}`}
        </Button>
      )}
    </>
  );
}
