import type { ReactNode } from 'react';
import type { Field } from '../../domain/fields.ts';
import type { FormSection } from '../../domain/packs/layout.ts';
import './packs.css';

interface ColumnsProps {
  readonly section: FormSection;
  readonly children: (fields: readonly Field[]) => ReactNode;
}

/** A layout's columns, side by side. */
export function Columns({ section, children }: ColumnsProps): ReactNode {
  return (
    <div className="layout-columns">
      {section.columns.map((fields) => (
        <div key={fields[0]?.id}>{children(fields)}</div>
      ))}
    </div>
  );
}
