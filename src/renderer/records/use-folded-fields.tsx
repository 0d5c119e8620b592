import { useState, type ReactNode } from 'react';
import type { Field } from '../../domain/fields.ts';
import { counted } from '../../domain/wording.ts';
import { Button } from '../ui/button.tsx';
import { labelled } from '../ui/list-search.tsx';
import { TextFilter } from '../ui/text-filter.tsx';

/** With more fields than this, one is sooner typed than scrolled to. */
export const MANY_FIELDS = 30;

interface FoldedFields {
  readonly shown: readonly Field[];
  /** Stands above the fields, where there are many. */
  readonly finder: ReactNode;
  /** Stands below them: the button that unfolds the rest, or word that none was found. */
  readonly footer: ReactNode;
  readonly stopFinding: () => void;
}

/** Shows the `usual` fields. The others are unfolded, or found by name. */
export function useFoldedFields(fields: readonly Field[], usual: readonly Field[]): FoldedFields {
  const [showsAll, setShowsAll] = useState(false);
  const [typed, setTyped] = useState('');
  const isFinding = typed.trim() !== '';
  const unfolded = showsAll ? fields : usual;
  const shown = isFinding ? labelled(fields, typed) : unfolded;
  const notFound = shown.length === 0 && (
    <p className="field-help" role="status">
      No field has that name.
    </p>
  );
  const toggle = usual.length < fields.length && (
    <Button variant="quiet" size="small" onPress={() => setShowsAll(!showsAll)}>
      {showsAll
        ? 'Show fewer fields'
        : `Show ${counted(fields.length - usual.length, 'more field')}`}
    </Button>
  );
  return {
    shown,
    finder: fields.length > MANY_FIELDS && (
      <TextFilter label="Find a field" value={typed} onChange={setTyped} />
    ),
    footer: isFinding ? notFound : toggle,
    stopFinding: () => setTyped(''),
  };
}
