import { useEffect, useState, type ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { fieldById, type Collection } from '../../domain/collections.ts';
import { changedFieldIds, draftHeading, type RecordDraft } from '../../domain/drafts.ts';
import { isEditable } from '../../domain/edits.ts';
import { withFieldsBack } from '../../domain/exclusion.ts';
import type { Field } from '../../domain/fields.ts';
import { plainText } from '../../domain/plain-text.ts';
import { applyChanges, omitValues, pickValues, type Values } from '../../domain/values.ts';
import type { EntryView, Saved } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DraftDialog } from '../drafts/draft-dialog.tsx';
import { useDraft, type KeptDraft, type Opening } from '../drafts/use-draft.ts';
import { formatValue } from '../format/value.ts';
import { recordPath } from '../shell/paths.ts';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import { Checkbox } from '../ui/toggles.tsx';
import { refusedIds } from './refused.tsx';
import { ValuesForm } from './values-form.tsx';

/** What can be filled in, and the values that cannot be changed. */
function formFields({ fields }: Collection, record: Values | null): Field[] {
  return fields.filter(
    (field) =>
      !field.hidden &&
      (isEditable(field, record) ||
        field.formula !== undefined ||
        (!field.system && field.id in (record ?? {}))),
  );
}

type RecordDialogProps = Opening<RecordDraft> & { readonly onClose: () => void };

/** Makes a record, edits one, or edits a change that waits in the outbox. */
export function RecordDialog({ onClose, ...opening }: RecordDialogProps): ReactNode {
  const kept = useDraft(opening);
  const { connectionId, collectionId, entryId } = kept.draft;
  const schema = useRead('getCollection', { connectionId, collectionId });
  const entry = useRead('getEntry', { id: entryId ?? '' }, { enabled: entryId !== null });
  // A read-only link in the form leads to another page.
  const { pathname } = useLocation();
  const [openedOn] = useState(pathname);
  useEffect(() => {
    if (pathname !== openedOn) onClose();
  });
  return (
    <DraftDialog {...{ kept, onClose }} title={draftHeading(kept.draft)}>
      <Loaded query={schema}>
        {(collection) =>
          !entry.isLoading && (
            <RecordForm
              {...{ kept, onClose }}
              collection={withFieldsBack(collection, Object.keys(opening.draft.entered))}
              entry={entry.data}
            />
          )
        }
      </Loaded>
    </DraftDialog>
  );
}

interface RecordFormProps {
  readonly kept: KeptDraft<RecordDraft>;
  readonly collection: Collection;
  /** The change being edited. Once it has been sent, the form edits its record instead. */
  readonly entry: EntryView | null | undefined;
  readonly onClose: () => void;
}

function RecordForm({ kept, collection, entry, onClose }: RecordFormProps): ReactNode {
  const { draft } = kept;
  const { id: draftId, connectionId, collectionId, recordId, entryId, initial, leftOut } = draft;
  const navigate = useNavigate();
  const toastSaved = useSavedToast();
  const onEdited = (saved: Partial<Saved> & Pick<Saved, 'warnings'>): void => {
    if (saved.entryId !== null) toastSaved('Changes saved.', saved.warnings);
    onClose();
  };
  const create = useWrite('createRecord', ({ record, warnings }) => {
    toastSaved(`${collection.singular} created.`, warnings);
    onClose();
    void navigate(recordPath(record));
  });
  const editRecord = useWrite('editRecord', onEdited);
  const editEntry = useWrite('editEntry', onEdited);
  const typed = pickValues(draft.entered, changedFieldIds(draft));
  const isNew = draft.isNew && (recordId === null || Boolean(entry));
  const record = isNew ? null : applyChanges({}, initial);
  const queued = Object.fromEntries(entry?.fields.map(({ field, mine }) => [field.id, mine]) ?? []);
  const stale = Object.entries({ ...queued, ...typed }).flatMap(([id, value]) => {
    const field =
      entry?.fields.find((each) => each.field.id === id)?.field ?? fieldById(collection, id);
    if (field && isEditable(field, record)) return [];
    const text = field ? formatValue(field, value) : plainText(field, value);
    return { id, label: field?.label ?? 'A removed field', text };
  });
  const givenUp = stale.map(({ id }) => id).filter((id) => leftOut.includes(id));
  const save = (): Promise<unknown> => {
    const changes = omitValues(typed, givenUp);
    const shared = { connectionId, collectionId, draftId };
    if (recordId === null)
      return create.mutateAsync({ ...shared, values: { ...initial, ...changes } });
    if (!entry) return editRecord.mutateAsync({ ...shared, id: recordId, changes, seen: initial });
    const dropped = pickValues({}, givenUp);
    return editEntry.mutateAsync({ id: entry.id, changes: { ...changes, ...dropped }, draftId });
  };

  const own =
    entry?.fields.map(({ field }) => field) ?? collection.fields.filter(({ id }) => id in initial);
  const fields =
    entryId === null || draft.isNew
      ? formFields(collection, record)
      : own.filter((field) => isEditable(field, record));
  const leaveOut = (id: string, isOut: boolean): void =>
    kept.change((old) => ({
      ...old,
      leftOut: isOut ? [...leftOut, id] : leftOut.filter((other) => other !== id),
    }));
  return (
    <ValuesForm
      {...{ kept, collection, fields, isNew, onClose }}
      refused={refusedIds(entry)}
      saveLabel={recordId === null ? 'Create' : 'Save changes'}
      saving={recordId === null ? create : entry ? editEntry : editRecord}
      onSave={() => kept.finish(save)}
    >
      {entry?.error && <Notice tone="warning">{entry.error}</Notice>}
      {entry === null && (
        <Notice tone="warning">
          That change has left the Outbox. Saving now edits its record.
        </Notice>
      )}
      {stale.map(({ id, label, text }) => (
        <Checkbox
          key={id}
          isSelected={leftOut.includes(id)}
          onChange={(isOut) => leaveOut(id, isOut)}
        >
          Leave out what can no longer be sent. {label}: {text || 'empty'}
        </Checkbox>
      ))}
    </ValuesForm>
  );
}
