import { useState, type ReactNode } from 'react';
import {
  DialogTrigger,
  Header,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
} from 'react-aria-components';
import { labelled, ListSearch, nothingMatches } from './list-search.tsx';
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
  const [typed, setTyped] = useState('');
  const found = labelled(options, typed);
  const [isOpen, setIsOpen] = useState(false);
  return (
    <DialogTrigger
      isOpen={isOpen}
      onOpenChange={(opens) => {
        setIsOpen(opens);
        setTyped('');
      }}
    >
      {children}
      <Popover className="popover picker" placement="bottom start" offset={4}>
        <ListSearch label={label} value={typed} onChange={setTyped}>
          <ListBox className="options" renderEmptyState={nothingMatches}>
            {[...new Set(found.map(({ group }) => group))].map((group) => (
              <ListBoxSection key={group} id={group}>
                <Header className="options-heading">{group}</Header>
                {found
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
        </ListSearch>
      </Popover>
    </DialogTrigger>
  );
}
