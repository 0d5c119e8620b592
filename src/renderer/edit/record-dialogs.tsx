import { getLocalTimeZone } from '@internationalized/date';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { Collection } from '../../domain/collections.ts';
import { isEditable } from '../../domain/edits.ts';
import type { Field } from '../../domain/fields.ts';
import { defaultValues } from '../../domain/packs/presets.ts';
import { startingValues } from '../../domain/starting-values.ts';
import type { Values } from '../../domain/values.ts';
import type { RecordView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { recordPath } from '../shell/paths.ts';
import { useSavedToast } from '../ui/toasts.tsx';
import { ValuesDialog } from './values-dialog.tsx';

/** What can be filled in, and the values that cannot be changed. */
export function formFields({ fields }: Collection, record: Values | null): Field[] {
  return fields.filter(
    (field) =>
      !field.hidden &&
      (isEditable(field, record) ||
        field.formula !== undefined ||
        (!field.system && field.id in (record ?? {}))),
  );
}

interface CreateDialogProps {
  readonly connectionId: string;
  readonly collection: Collection;
  readonly onClose: () => void;
}

export function CreateDialog(props: CreateDialogProps): ReactNode {
  const { connectionId, collection } = props;
  const connection = useRead('listConnections').data?.find(({ id }) => id === connectionId);
  const me = connection?.account.user;
  const [now] = useState(Date.now);
  const initial = {
    ...startingValues(collection, me),
    ...defaultValues(collection, { me, now, zone: getLocalTimeZone() }),
  };
  const navigate = useNavigate();
  const toastSaved = useSavedToast();
  const create = useWrite('createRecord', ({ record, warnings }) => {
    toastSaved(`${collection.singular} created.`, warnings);
    void navigate(recordPath(record));
  });
  return (
    <ValuesDialog
      {...props}
      title={`New ${collection.singular.toLowerCase()}`}
      fields={formFields(collection, null)}
      initial={initial}
      isNew
      saveLabel="Create"
      saving={create}
      onSave={(changes) =>
        create.mutate({
          connectionId,
          collectionId: collection.id,
          values: { ...initial, ...changes },
        })
      }
    />
  );
}

export interface Editing {
  readonly collection: Collection;
  /** As it was when the form opened, so that a change pulled since shows up as a conflict. */
  readonly record: RecordView;
}

export function EditDialog(props: Editing & { readonly onClose: () => void }): ReactNode {
  const { collection, record, onClose } = props;
  const { connectionId, collectionId, id, values: seen } = record;
  const toastSaved = useSavedToast();
  const edit = useWrite('editRecord', ({ entryId, warnings }) => {
    if (entryId) toastSaved('Changes saved.', warnings);
    onClose();
  });
  return (
    <ValuesDialog
      {...{ connectionId, collection, onClose }}
      title={`Edit ${record.title}`}
      fields={formFields(collection, seen)}
      initial={seen}
      isNew={false}
      saveLabel="Save changes"
      saving={edit}
      onSave={(changes) => edit.mutate({ connectionId, collectionId, id, changes, seen })}
    />
  );
}
