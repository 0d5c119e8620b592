import type { ReactNode } from 'react';
import type { Collection } from '../../domain/collections.ts';
import { sectionsOf } from '../../domain/packs/layout.ts';
import { isEmpty } from '../../domain/values.ts';
import type { RecordView } from '../../engine/index.ts';
import { Columns } from '../packs/columns.tsx';
import { Section } from '../ui/page.tsx';
import { FieldValue } from './field-value.tsx';
import { useFoldedFields } from './use-folded-fields.tsx';

interface RecordFieldsProps {
  readonly collection: Collection;
  readonly record: RecordView;
}

export function RecordFields({ collection, record }: RecordFieldsProps): ReactNode {
  const fields = collection.fields.filter(({ hidden }) => !hidden);
  const telling = fields.filter(
    ({ id, system }) =>
      !system && !isEmpty(record.values[id]) && record.values[id] !== record.title,
  );
  const { shown, finder, footer } = useFoldedFields(fields, telling);
  return (
    <>
      {finder}
      {sectionsOf(collection, shown).map((section, index) => (
        <Section key={index} title={section.title}>
          <Columns section={section}>
            {(column) => (
              <dl className="facts">
                {column.map((field) => (
                  <div key={field.id} data-type={field.type}>
                    <dt title={field.help}>{field.label}</dt>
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
            )}
          </Columns>
        </Section>
      ))}
      {footer}
    </>
  );
}
