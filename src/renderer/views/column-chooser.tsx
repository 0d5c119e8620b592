import { Check, Columns3 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { TITLE_FIELD } from '../../domain/query/source.ts';
import type { SourceView } from '../../engine/index.ts';
import { Button } from '../ui/button.tsx';
import { labelled, ListSearch, LONG_LIST, nothingMatches } from '../ui/list-search.tsx';

interface ColumnChooserProps {
  readonly source: SourceView;
  readonly value: readonly string[];
  readonly onChange: (columns: readonly string[]) => void;
}

/** Columns stand in the order they were ticked. */
export function ColumnChooser({ source, value, onChange }: ColumnChooserProps): ReactNode {
  const kept = value.filter((id) => source.fields.some((field) => field.id === id));
  const shown = kept.length > 0 ? kept : source.defaultColumns;
  const fields = source.fields.filter(
    ({ id, hidden }) => id !== TITLE_FIELD.id && (!hidden || shown.includes(id)),
  );
  const isLong = fields.length > LONG_LIST;
  const [typed, setTyped] = useState('');
  // Those that were ticked when it opened come first, so that no row moves under the pointer.
  const [first, setFirst] = useState(shown);
  const rank = (id: string): number => Number(isLong && !first.includes(id));
  const listed = labelled(fields, typed).toSorted((a, b) => rank(a.id) - rank(b.id));
  const menu = (
    <Menu
      className="options"
      selectionMode="multiple"
      disallowEmptySelection
      escapeKeyBehavior="none"
      shouldCloseOnSelect={false}
      renderEmptyState={nothingMatches}
      selectedKeys={shown}
      onSelectionChange={(keys) =>
        onChange(
          keys === 'all'
            ? [...new Set([...shown, ...listed.map(({ id }) => id)])]
            : [...keys].map(String),
        )
      }
    >
      {listed.map(({ id, label }) => (
        <MenuItem key={id} id={id} textValue={label} className="option">
          <span className="truncate">{label}</span>
          <Check className="option-check" />
        </MenuItem>
      ))}
    </Menu>
  );
  return (
    <MenuTrigger
      onOpenChange={() => {
        setTyped('');
        setFirst(shown);
      }}
    >
      <Button icon={Columns3}>Columns</Button>
      <Popover
        className={isLong ? 'popover picker' : 'popover'}
        placement="bottom start"
        offset={4}
      >
        {isLong ? (
          <ListSearch label="Find a field" value={typed} onChange={setTyped}>
            {menu}
          </ListSearch>
        ) : (
          menu
        )}
      </Popover>
    </MenuTrigger>
  );
}
