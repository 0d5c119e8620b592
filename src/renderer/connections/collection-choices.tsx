import { useState, type ReactNode } from 'react';
import { uncountedWarning } from '../../domain/logged-activities/delivery.ts';
import { Button } from '../ui/button.tsx';
import { labelled, LONG_LIST } from '../ui/list-search.tsx';
import { Notice } from '../ui/notice.tsx';
import { TextFilter } from '../ui/text-filter.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import './connections.css';

interface CollectionChoicesProps {
  readonly collections: readonly {
    readonly id: string;
    readonly title: string;
    readonly builtIn?: boolean;
    readonly holdsDelivered?: boolean;
  }[];
  /** The one that holds activities, which cannot be left out. */
  readonly neededId: string | undefined;
  readonly excluded: string[];
  readonly onChange: (excluded: string[]) => void;
}

/** A long list is searched, and has the platform's own collections apart from the account's. */
export function CollectionChoices(props: CollectionChoicesProps): ReactNode {
  const [typed, setTyped] = useState('');
  const { collections } = props;
  if (collections.length <= LONG_LIST) {
    return <ChoiceGroup {...props} name="Collections" heading="Keep on this computer" />;
  }
  const found = labelled(
    collections.map((each) => ({ ...each, label: each.title })),
    typed,
  );
  const others = collections.some(({ builtIn }) => builtIn) ? 'Added by your team' : 'Collections';
  const groups = [
    { name: 'Built in', members: found.filter(({ builtIn }) => builtIn) },
    { name: others, members: found.filter(({ builtIn }) => !builtIn) },
  ].filter(({ members }) => members.length > 0);
  return (
    <>
      <div className="field">
        <span className="field-label">Keep on this computer</span>
        <TextFilter label="Find a collection" value={typed} onChange={setTyped} />
      </div>
      {groups.map(({ name, members }) => (
        <ChoiceGroup key={name} {...props} name={name} heading={name} collections={members} />
      ))}
      {groups.length === 0 && (
        <p className="field-help" role="status">
          No collection has that name.
        </p>
      )}
    </>
  );
}

interface ChoiceGroupProps extends CollectionChoicesProps {
  readonly name: string;
  readonly heading: string;
}

function ChoiceGroup(props: ChoiceGroupProps): ReactNode {
  const { name, heading, collections, neededId, excluded, onChange } = props;
  const ids = collections.map(({ id }) => id).filter((id) => id !== neededId);
  const elsewhere = excluded.filter((id) => collections.every((each) => each.id !== id));
  const hasAll = elsewhere.length === excluded.length;
  return (
    <div className="field" role="group" aria-label={name}>
      <div className="cluster">
        <span className="field-label">{heading}</span>
        <span className="push-end" />
        <Button
          variant="quiet"
          size="small"
          onPress={() => onChange(hasAll ? [...elsewhere, ...ids] : elsewhere)}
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
      {collections
        .filter(({ id, holdsDelivered }) => holdsDelivered && excluded.includes(id))
        .map(({ id, title }) => (
          <Notice key={id} tone="warning">
            {uncountedWarning(title)}
          </Notice>
        ))}
    </div>
  );
}
