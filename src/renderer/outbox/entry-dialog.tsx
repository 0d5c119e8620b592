import { useState, type ReactNode } from 'react';
import { isEditable } from '../../domain/edits.ts';
import { applyChanges, pickValues } from '../../domain/values.ts';
import type { EntryView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { formFields } from '../edit/record-dialogs.tsx';
import { ValuesDialog } from '../edit/values-dialog.tsx';
import { formatValue } from '../format/value.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import { Checkbox } from '../ui/toggles.tsx';

interface EntryDialogProps {
  readonly entry: EntryView;
  readonly onClose: () => void;
}

/** Edits the draft itself, so it works when the record is gone. */
export function EntryDialog({ entry, onClose }: EntryDialogProps): ReactNode {
  const { connectionId, collectionId } = entry.record;
  const schema = useRead('getCollection', { connectionId, collectionId });
  const [leftOut, setLeftOut] = useState<readonly string[]>([]);
  const toastSaved = useSavedToast();
  const edit = useWrite('editEntry', ({ warnings }) => {
    toastSaved('Changes saved.', warnings);
    onClose();
  });
  const collection = schema.data;
  if (!collection) {
    return (
      <Dialog title={entry.summary} onClose={onClose}>
        <Loaded query={schema}>{() => null}</Loaded>
      </Dialog>
    );
  }
  const isNew = entry.op === 'create';
  const draft = Object.fromEntries(entry.fields.map(({ field, mine }) => [field.id, mine]));
  const initial = applyChanges({}, draft);
  const stale = entry.fields.filter(({ field }) => !isEditable(field, isNew ? null : initial));
  const own = entry.fields.filter((each) => !stale.includes(each)).map(({ field }) => field);
  return (
    <ValuesDialog
      {...{ connectionId, collection, initial, isNew, onClose }}
      title={entry.summary}
      fields={isNew ? formFields(collection, null) : own}
      saveLabel="Save changes"
      refused={entry.fields.filter(({ isRefused }) => isRefused).map(({ field }) => field.id)}
      saving={edit}
      onSave={(changes) =>
        edit.mutate({ id: entry.id, changes: { ...changes, ...pickValues({}, leftOut) } })
      }
    >
      {entry.error && <Notice tone="warning">{entry.error}</Notice>}
      {stale.map(({ field, mine }) => (
        <Checkbox
          key={field.id}
          isSelected={leftOut.includes(field.id)}
          onChange={(isOut) =>
            setLeftOut(isOut ? [...leftOut, field.id] : leftOut.filter((id) => id !== field.id))
          }
        >
          Leave out what can no longer be sent. {field.label}: {formatValue(field, mine) || 'empty'}
        </Checkbox>
      ))}
    </ValuesDialog>
  );
}
