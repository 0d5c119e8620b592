import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Tag, TagGroup, TagList } from 'react-aria-components';
import type { Ref } from '../../domain/values.ts';
import './chips.css';

interface ChipsProps {
  readonly label: string;
  readonly value: readonly Ref[];
  readonly onChange: (value: readonly Ref[]) => void;
}

/** Chosen things, each of which can be taken away. */
export function Chips({ label, value, onChange }: ChipsProps): ReactNode {
  if (value.length === 0) return null;
  return (
    <TagGroup
      aria-label={label}
      onRemove={(keys) => onChange(value.filter(({ id }) => !keys.has(id)))}
    >
      <TagList className="chips" items={value}>
        {(item) => (
          <Tag className="chip" textValue={item.label}>
            <span className="truncate">{item.label}</span>
            <Button slot="remove" className="chip-remove">
              <X />
            </Button>
          </Tag>
        )}
      </TagList>
    </TagGroup>
  );
}
