import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import './connections.css';

interface CollectionChoicesProps {
  readonly collections: readonly { readonly id: string; readonly title: string }[];
  readonly excluded: string[];
  readonly onChange: (excluded: string[]) => void;
}

export function CollectionChoices(props: CollectionChoicesProps): ReactNode {
  const { collections, excluded, onChange } = props;
  const hasAll = excluded.length === 0;
  return (
    <div className="field" role="group" aria-label="Collections">
      <div className="cluster">
        <span className="field-label">Keep on this computer</span>
        <span className="push-end" />
        <Button
          variant="quiet"
          size="small"
          onPress={() => onChange(hasAll ? collections.map(({ id }) => id) : [])}
        >
          {hasAll ? 'Select none' : 'Select all'}
        </Button>
      </div>
      <div className="collection-choices">
        {collections.map(({ id, title }) => (
          <Checkbox
            key={id}
            isSelected={!excluded.includes(id)}
            onChange={(isKept) =>
              onChange(isKept ? excluded.filter((other) => other !== id) : [...excluded, id])
            }
          >
            {title}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}
