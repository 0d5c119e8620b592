import type { ReactNode } from 'react';
import { Autocomplete, Input, SearchField } from 'react-aria-components';
import { fold } from '../../domain/fold.ts';
import './fields.css';
import './overlays.css';

/** A list longer than this is searched rather than read. */
export const LONG_LIST = 15;

/** Those whose label holds every typed word, whatever its case and accents. */
export function labelled<T extends { readonly label: string }>(
  items: readonly T[],
  typed: string,
): readonly T[] {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  if (words.length === 0) return items;
  return items.filter(({ label }) => words.every((word) => fold(label).includes(word)));
}

export function nothingMatches(): ReactNode {
  return <span className="options-empty">Nothing matches.</span>;
}

interface ListSearchProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (typed: string) => void;
  /** The list or menu, already narrowed to what was typed. */
  readonly children: ReactNode;
}

/** A box above a popover's list. The arrows and Enter act on the list while the user types. */
export function ListSearch({ label, value, onChange, children }: ListSearchProps): ReactNode {
  return (
    <Autocomplete inputValue={value} onInputChange={onChange}>
      <SearchField aria-label={label} autoFocus>
        <Input
          role="combobox"
          aria-expanded
          className="input"
          placeholder={label}
          spellCheck={false}
        />
      </SearchField>
      {children}
    </Autocomplete>
  );
}
