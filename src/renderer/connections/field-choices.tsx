import { useState, type ReactNode } from 'react';
import type { FieldLists } from '../../domain/settings/declaration.ts';
import { joinLists } from '../../domain/settings/excluded-fields.ts';
import { counted } from '../../domain/wording.ts';
import type { FieldChoice, FieldChoices } from '../../engine/index.ts';
import { labelled } from '../ui/list-search.tsx';
import { TextFilter } from '../ui/text-filter.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import './connections.css';

const HEADING = 'Fields to leave out';
const MOST_FOUND = 30;

/** The setting's value with these fields left out. */
export function settingFor(
  { unmatched }: FieldChoices,
  ticked: readonly FieldChoice[],
): FieldLists {
  // Names that match nothing yet stand under their collection's name, so the others join them there.
  const lists = ticked.map(({ collectionId, collectionName, id }) => ({
    [Object.hasOwn(unmatched, collectionName) ? collectionName : collectionId]: [id],
  }));
  return joinLists(unmatched, ...lists);
}

function isSame(a: FieldChoice, b: FieldChoice): boolean {
  return a.id === b.id && a.collectionId === b.collectionId;
}

interface FieldPickerProps {
  readonly fields: readonly FieldChoice[];
  readonly ticked: readonly FieldChoice[];
  readonly onChange: (ticked: FieldChoice[]) => void;
  readonly isLocked: boolean;
  readonly help: string;
  /** The dialog has the heading, and nothing else to focus. */
  readonly isInDialog?: boolean;
}

/** Lists the fields that are left out or look sensitive. Any other is found by its name. */
export function FieldPicker(props: FieldPickerProps): ReactNode {
  const { fields, ticked, onChange, isLocked, help, isInDialog } = props;
  const [typed, setTyped] = useState('');
  // A field stays in the list when its tick is taken off, so that the focus does not lose its place.
  const [touched, setTouched] = useState<readonly FieldChoice[]>([]);
  const isSearching = typed.trim() !== '';
  const found = isSearching
    ? labelled(
        fields.map((field) => ({ field, label: `${field.label} ${field.collectionTitle}` })),
        typed,
      ).map(({ field }) => field)
    : fields.filter(
        (field) =>
          field.isExcluded || field.isSuggested || touched.some((each) => isSame(each, field)),
      );
  const shown = isSearching ? found.slice(0, MOST_FOUND) : found;
  const toggle = (field: FieldChoice, isTicked: boolean): void => {
    setTouched([...touched, field]);
    onChange(isTicked ? [...ticked, field] : ticked.filter((each) => !isSame(each, field)));
  };
  return (
    <div className="field" role="group" aria-label={HEADING}>
      {!isInDialog && <span className="field-label">{HEADING}</span>}
      <p className="field-help">
        {isLocked ? 'Your administrator has chosen these fields.' : help}
      </p>
      {!isLocked && (
        <TextFilter label="Find a field" value={typed} onChange={setTyped} autoFocus={isInDialog} />
      )}
      {shown.length > 0 && (
        <div className="field-choices">
          {shown.map((field) => (
            <Checkbox
              key={`${field.collectionId} ${field.id}`}
              isDisabled={isLocked || field.whyNeeded !== null}
              isSelected={ticked.some((each) => isSame(each, field))}
              onChange={(isTicked) => toggle(field, isTicked)}
            >
              <span>
                {field.label}{' '}
                <span className="field-help">
                  in {field.collectionTitle}
                  {field.whyNeeded && `. ${field.whyNeeded}`}
                </span>
              </span>
            </Checkbox>
          ))}
        </div>
      )}
      <p className="field-help" role="status">
        {found.length > shown.length &&
          `Type more to narrow down ${counted(found.length, 'field')}.`}
        {found.length === 0 &&
          (isSearching ? 'No field has that name.' : 'No field looks sensitive.')}
      </p>
    </div>
  );
}
