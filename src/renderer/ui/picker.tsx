import { useState, type ReactNode } from 'react';
import {
  Autocomplete,
  DialogTrigger,
  Header,
  Input,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
  SearchField,
  useFilter,
} from 'react-aria-components';
import './fields.css';
import './overlays.css';
import type { SelectOption } from './select.tsx';

interface PickerProps<T> {
  readonly label: string;
  readonly options: readonly T[];
  readonly onPick: (option: T) => void;
  /** The button that opens it. */
  readonly children: ReactNode;
}

/** A list too long to read through, which narrows as the user types. */
export function Picker<T extends SelectOption>({
  label,
  options,
  onPick,
  children,
}: PickerProps<T>): ReactNode {
  const filter = useFilter({ sensitivity: 'base' });
  const [isOpen, setIsOpen] = useState(false);
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setIsOpen}>
      {children}
      <Popover className="popover picker" placement="bottom start" offset={4}>
        <Autocomplete filter={(text, typed) => filter.contains(text, typed)}>
          <SearchField aria-label={label} autoFocus>
            <Input
              role="combobox"
              aria-expanded
              className="input"
              placeholder={label}
              spellCheck={false}
            />
          </SearchField>
          <ListBox
            className="options"
            renderEmptyState={() => <span className="options-empty">Nothing matches.</span>}
          >
            {[...new Set(options.map(({ group }) => group))].map((group) => (
              <ListBoxSection key={group} id={group}>
                <Header className="options-heading">{group}</Header>
                {options
                  .filter((option) => option.group === group)
                  .map((option) => (
                    <ListBoxItem
                      key={option.id}
                      id={option.id}
                      textValue={option.label}
                      className="option"
                      onAction={() => {
                        setIsOpen(false);
                        onPick(option);
                      }}
                    >
                      <span className="truncate">{option.label}</span>
                    </ListBoxItem>
                  ))}
              </ListBoxSection>
            ))}
          </ListBox>
        </Autocomplete>
      </Popover>
    </DialogTrigger>
  );
}
