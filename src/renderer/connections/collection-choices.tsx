import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import './connections.css';

interface CollectionChoicesProps {
  readonly collections: readonly { readonly id: string; readonly title: string }[];
  /** The one that holds activities, which cannot be left out. */
  readonly neededId: string | undefined;
  readonly excluded: string[];
  readonly onChange: (excluded: string[]) => void;
}

export function CollectionChoices(props: CollectionChoicesProps): ReactNode {
  const { collections, neededId, excluded, onChange } = props;
  const hasAll = excluded.length === 0;
  return (
    <div className="field" role="group" aria-label="Collections">
      <div className="cluster">
        <span className="field-label">Keep on this computer</span>
        <span className="push-end" />
        <Button
          variant="quiet"
          size="small"
          onPress={() =>
            onChange(hasAll ? collections.map(({ id }) => id).filter((id) => id !== neededId) : [])
          }
        >
          {hasAll ? 'Select none' : 'Select all'}
        </Button>
      </div>
      <div className="collection-choices">
        {collections.map(({ id, title }) => (
          <Checkbox
            key={id}
            isDisabled={id === neededId}
            isSelected={!excluded.includes(id)}
            onChange={(isKept) =>
              onChange(isKept ? excluded.filter((other) => other !== id) : [...excluded, id])
            }
          >
            {title}
            {id === neededId && <span className="field-help">activities</span>}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}
