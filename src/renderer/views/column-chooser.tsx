import { Check, Columns3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { TITLE_FIELD } from '../../domain/query/source.ts';
import type { SourceView } from '../../engine/index.ts';
import { Button } from '../ui/button.tsx';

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
  return (
    <MenuTrigger>
      <Button icon={Columns3}>Columns</Button>
      <Popover className="popover" placement="bottom start" offset={4}>
        <Menu
          className="options"
          selectionMode="multiple"
          disallowEmptySelection
          escapeKeyBehavior="none"
          shouldCloseOnSelect={false}
          selectedKeys={shown}
          onSelectionChange={(keys) =>
            onChange(keys === 'all' ? fields.map(({ id }) => id) : [...keys].map(String))
          }
        >
          {fields.map(({ id, label }) => (
            <MenuItem key={id} id={id} textValue={label} className="option">
              <span className="truncate">{label}</span>
              <Check className="option-check" />
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
