import { Check, ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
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

export function Select({ label, options, onChange, hideLabel, ...props }: SelectProps): ReactNode {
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
    <AriaSelect
      {...props}
      className="field"
      aria-label={hideLabel ? label : undefined}
      onChange={(key) => {
        if (key !== null) onChange(String(key));
      }}
    >
      {!hideLabel && <Label className="field-label">{label}</Label>}
      <Button className="input input-group">
        <SelectValue className="select-value truncate">
          {({ isPlaceholder, selectedText, defaultChildren }) =>
            isPlaceholder ? defaultChildren : selectedText
          }
        </SelectValue>
        <ChevronDown className="muted push-end" />
      </Button>
      <FieldError className="field-error" />
      <Popover className="popover" offset={4}>
        <ListBox className="options">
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
      </Popover>
    </AriaSelect>
  );
}
