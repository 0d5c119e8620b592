import { useState, type ReactNode } from 'react';
import { ComboBox, Input, Label, ListBox, ListBoxItem, Popover } from 'react-aria-components';
import type { Ref } from '../../domain/values.ts';
import { useRead } from '../client/hooks.ts';
import { linkTo } from '../schedule/activity-form.ts';
import { Badge } from '../ui/badge.tsx';
import { Chips } from '../ui/chips.tsx';
import './edit.css';

interface LinksFieldProps {
  readonly connectionId: string;
  readonly label: string;
  /** The one collection to search, if the link is tied to one. */
  readonly collectionId?: string;
  readonly accepts?: (collectionId: string) => boolean;
  readonly value: readonly Ref[];
  readonly onChange: (links: readonly Ref[]) => void;
}

export function LinksField(props: LinksFieldProps): ReactNode {
  const { connectionId, collectionId, label, accepts, value, onChange } = props;
  const [text, setText] = useState('');
  const search = useRead(
    'search',
    { text, connectionId, collectionId, recordsOnly: true },
    { enabled: text !== '', keepPrevious: true },
  );
  const hits = (text ? (search.data ?? []) : []).filter(
    (hit) => (accepts?.(hit.collectionId) ?? true) && value.every(({ id }) => id !== hit.id),
  );
  const nothing = search.isFetching ? 'Searching…' : 'No record that can be linked matches.';
  return (
    <div className="field">
      <ComboBox
        className="field"
        items={hits}
        inputValue={text}
        onInputChange={setText}
        value={null}
        onChange={(key) => {
          const hit = hits.find(({ id }) => id === key);
          if (hit) onChange([...value, linkTo(hit)]);
          setText('');
        }}
        allowsEmptyCollection={text !== ''}
      >
        <Label className="field-label">{label}</Label>
        <Input className="input" placeholder="Search by name, email or phone" maxLength={200} />
        <Popover className="popover link-options" offset={4}>
          <ListBox
            className="options"
            items={hits}
            renderEmptyState={() => (
              <span className="options-empty">{search.error?.message ?? nothing}</span>
            )}
          >
            {(hit) => (
              <ListBoxItem className="option link-option" textValue={hit.title}>
                <span className="link-option-text">
                  <span className="truncate">{hit.title}</span>
                  <span className="field-help truncate">{hit.detail}</span>
                </span>
                <Badge>{hit.singular}</Badge>
              </ListBoxItem>
            )}
          </ListBox>
        </Popover>
      </ComboBox>
      <Chips label="Linked records" value={value} onChange={onChange} />
    </div>
  );
}
