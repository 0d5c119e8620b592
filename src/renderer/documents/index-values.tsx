import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { IndexValue } from '../../domain/documents.ts';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/text-field.tsx';

interface IndexValuesProps {
  readonly values: readonly IndexValue[];
  readonly onChange: (values: IndexValue[]) => void;
}

/** The platform does not list its index fields, so each is named as well as filled. */
export function IndexValues({ values, onChange }: IndexValuesProps): ReactNode {
  return (
    <>
      {values.map((cell, index) => (
        <div key={index} className="index-value">
          <TextField
            label="Index field"
            value={cell.name}
            onChange={(name) => onChange(values.with(index, { ...cell, name }))}
            isRequired={cell.value !== ''}
            autoFocus
          />
          <TextField
            label="Value"
            value={cell.value}
            onChange={(value) => onChange(values.with(index, { ...cell, value }))}
            isRequired={cell.name !== ''}
          />
          <Button
            variant="quiet"
            icon={X}
            aria-label={`Remove ${cell.name || 'this index value'}`}
            onPress={() => onChange(values.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <Button
          size="small"
          icon={Plus}
          onPress={() => onChange([...values, { name: '', value: '' }])}
        >
          Add an index value
        </Button>
      </div>
    </>
  );
}
