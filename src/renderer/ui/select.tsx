import { Check, ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  Select as AriaSelect,
  Button,
  FieldError,
  Header,
  Label,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
  SelectValue,
} from 'react-aria-components';
import type { Option } from '../../domain/fields.ts';
import './fields.css';
import { labelled, ListSearch, LONG_LIST, nothingMatches } from './list-search.tsx';
import './overlays.css';

export interface SelectOption extends Option {
  /** The heading it stands under. */
  readonly group?: string;
}

interface SelectProps {
  readonly label: string;
  readonly options: readonly SelectOption[];
  readonly value: string | null;
  readonly onChange: (id: string) => void;
  readonly placeholder?: string;
  readonly hideLabel?: boolean;
  readonly isRequired?: boolean;
  readonly isDisabled?: boolean;
  readonly autoFocus?: boolean;
}

/** A team can have thousands of people. The rest are reached by typing. */
const MAX_LISTED = 200;

function optionList(options: readonly SelectOption[], isLong: boolean): ReactNode {
  const groups = [...new Set(options.map((option) => option.group))];
  const itemsOf = (group: string | undefined): ReactNode =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <ListBoxItem key={option.id} id={option.id} textValue={option.label} className="option">
          <span className="truncate">{option.label}</span>
          <Check className="option-check" />
        </ListBoxItem>
      ));
  return (
    <ListBox className="options" renderEmptyState={isLong ? nothingMatches : undefined}>
      {groups.map((group) =>
        group === undefined ? (
          itemsOf(group)
        ) : (
          <ListBoxSection key={group}>
            <Header className="options-heading">{group}</Header>
            {itemsOf(group)}
          </ListBoxSection>
        ),
      )}
    </ListBox>
  );
}

/** A long list gets a search box, and is built only while it is open. */
export function Select({ label, options, onChange, hideLabel, ...props }: SelectProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const isLong = options.length > LONG_LIST;
  const found = labelled(options, typed);
  const room = isLong && !isOpen ? 0 : MAX_LISTED;
  const listed = found.filter(({ id }, index) => index < room || id === props.value);
  const chosen = options.find(({ id }) => id === props.value);
  return (
    <AriaSelect
      {...props}
      className="field"
      allowsEmptyCollection={isLong}
      onOpenChange={(opens) => {
        setOpen(opens);
        setTyped('');
      }}
      aria-label={hideLabel ? label : undefined}
      onChange={(key) => {
        if (key !== null) onChange(String(key));
      }}
    >
      {!hideLabel && <Label className="field-label">{label}</Label>}
      <Button className="input input-group">
        <SelectValue className="select-value truncate">
          {({ defaultChildren }) => chosen?.label ?? defaultChildren}
        </SelectValue>
        <ChevronDown className="muted push-end" />
      </Button>
      <FieldError className="field-error" />
      <Popover className={isLong ? 'popover picker' : 'popover'} offset={4}>
        {isLong ? (
          <ListSearch label="Type to find" value={typed} onChange={setTyped}>
            {optionList(listed, isLong)}
            {found.length > listed.length && (
              <span className="options-empty">
                Type to find {(found.length - listed.length).toLocaleString()} more.
              </span>
            )}
          </ListSearch>
        ) : (
          optionList(listed, isLong)
        )}
      </Popover>
    </AriaSelect>
  );
}
