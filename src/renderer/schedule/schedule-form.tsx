import { useState, type ReactNode } from 'react';
import type { EventView, RecordSummary, Saved } from '../../engine/views.ts';
import { useCommand } from '../client/hooks.ts';
import { LinksField } from '../edit/links-field.tsx';
import { Button } from '../ui/button.tsx';
import { DatePicker } from '../ui/date-picker.tsx';
import { DialogForm } from '../ui/dialog.tsx';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import {
  canLink,
  changedInput,
  draftOf,
  inputOf,
  newDraft,
  type Draft,
  type Offer,
} from './draft.ts';
import { OwnerField } from './owner-field.tsx';
import { RemindersField } from './reminders-field.tsx';

interface ScheduleFormProps {
  readonly connectionId: string;
  readonly offer: Offer;
  readonly record?: RecordSummary;
  readonly event?: EventView;
  readonly onEdit: () => void;
  readonly onClose: () => void;
}

export function ScheduleForm(props: ScheduleFormProps): ReactNode {
  const { connectionId, offer, record, event, onEdit, onClose } = props;
  const [initial] = useState(() => (event ? draftOf(event) : newDraft(offer, record)));
  const [draft, setDraft] = useState(initial);
  const change = (changes: Partial<Draft>): void => {
    setDraft((old) => ({ ...old, ...changes }));
    onEdit();
  };

  const toastSaved = useSavedToast();
  const onSaved = ({ warnings }: Saved): void => {
    toastSaved(event ? 'Changes saved.' : 'Activity scheduled.', warnings);
    onClose();
  };
  const create = useCommand('scheduleActivity', onSaved);
  const update = useCommand('updateActivity', onSaved);
  const saving = event ? update : create;
  const save = (): void => {
    if (saving.isPending) return;
    if (!event) return create.mutate({ connectionId, ...inputOf(draft) });
    const changes = changedInput(initial, draft);
    if (Object.keys(changes).length === 0) return onClose();
    update.mutate({ connectionId, collectionId: event.collectionId, id: event.id, ...changes });
  };

  const type = offer.types?.find(({ id }) => id === draft.type);
  const typeProps = {
    value: draft.type,
    onChange: (value: string): void => change({ type: value }),
    isDisabled: event !== undefined && offer.typeIsFixed,
    isRequired: !event,
    autoFocus: !event,
  };
  return (
    <DialogForm
      onSubmit={save}
      error={saving.error}
      actions={
        <>
          <Button onPress={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isPending={saving.isPending}>
            {event ? 'Save changes' : 'Schedule'}
          </Button>
        </>
      }
    >
      <div className="field-row">
        {offer.types ? (
          <Select label="Type" options={offer.types} placeholder={event?.title} {...typeProps} />
        ) : (
          <TextField label="Subject" {...typeProps} />
        )}
        <DatePicker
          label="Due"
          value={draft.due}
          onChange={(due) => change({ due })}
          granularity={
            offer.dateOnly || (initial.due && !('hour' in initial.due)) ? 'day' : 'minute'
          }
          isRequired={initial.due !== null}
          autoFocus={event !== undefined}
        />
      </div>
      <OwnerField offer={offer} value={draft.owner} onChange={(owner) => change({ owner })} />
      {offer.linkable?.length === 0 ? (
        <p className="field-help">
          Activities here have no link field, so they show in Today but on no record’s timeline.
        </p>
      ) : (
        <LinksField
          label="Link a record"
          connectionId={connectionId}
          accepts={(collectionId) => canLink(offer, type, collectionId)}
          value={draft.links}
          onChange={(links) => change({ links: offer.manyLinks ? links : links.slice(-1) })}
        />
      )}
      {offer.takesNote && (
        <TextField label="Note" rows={3} value={draft.note} onChange={(note) => change({ note })} />
      )}
      {offer.reminders.length > 0 && (
        <RemindersField
          offered={offer.reminders}
          value={draft.reminders}
          onChange={(reminders) => change({ reminders })}
        />
      )}
    </DialogForm>
  );
}
