import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  CheckboxButton,
  CheckboxField,
  SwitchButton,
  SwitchField,
  ToggleButton,
  ToggleButtonGroup,
} from 'react-aria-components';
import './toggles.css';

interface ToggleProps {
  readonly isSelected: boolean;
  readonly isDisabled?: boolean;
  readonly onChange: (isSelected: boolean) => void;
  /** Without children, give an `aria-label`. */
  readonly children?: ReactNode;
  readonly 'aria-label'?: string;
}

export function Checkbox({ children, ...props }: ToggleProps): ReactNode {
  return (
    <CheckboxField {...props}>
      <CheckboxButton className="toggle">
        <span className="checkbox-box">
          <Check />
        </span>
        {children}
      </CheckboxButton>
    </CheckboxField>
  );
}

export function Switch({ children, ...props }: ToggleProps): ReactNode {
  return (
    <SwitchField {...props}>
      <SwitchButton className="toggle">
        {children}
        <span className="switch-track" />
      </SwitchButton>
    </SwitchField>
  );
}

interface SegmentsProps<T extends string> {
  readonly label: string;
  readonly options: readonly { readonly id: T; readonly label: string }[];
  readonly value: T | null;
  readonly onChange: (id: T) => void;
}

/** A choice among a few options that are all on show. */
export function Segments<T extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentsProps<T>): ReactNode {
  return (
    <ToggleButtonGroup
      className="segments"
      aria-label={label}
      disallowEmptySelection
      selectedKeys={value === null ? [] : [value]}
      onSelectionChange={(keys) => {
        const chosen = options.find((option) => keys.has(option.id));
        if (chosen) onChange(chosen.id);
      }}
    >
      {options.map((option) => (
        <ToggleButton key={option.id} id={option.id} className="segment">
          {option.label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
