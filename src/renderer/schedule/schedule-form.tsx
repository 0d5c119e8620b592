import { useState, type ReactNode } from 'react';
import type { EventView, Saved } from '../../engine/index.ts';
import { useWrite } from '../client/hooks.ts';
import { LinksField } from '../edit/links-field.tsx';
import { DatePicker } from '../ui/date-picker.tsx';
import { DialogForm, saveActions } from '../ui/dialog.tsx';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import {
  canLink,
  changedInput,
  draftOf,
  inputOf,
  scheduledText,
  newDraft,
  type Draft,
  type Offer,
  type Start,
} from './draft.ts';
import { OverlapWarning } from './overlap-warning.tsx';
import { OwnerField } from './owner-field.tsx';
import { RemindersField } from './reminders-field.tsx';
import { useTypedDue } from './typed-due.ts';
import { WhenField } from './when-field.tsx';

interface ScheduleFormProps {
  readonly connectionId: string;
  readonly offer: Offer;
  readonly start?: Start;
  readonly event?: EventView;
  /** The time as typed in quick scheduling. Null for the full form. */
  readonly words: string | null;
  readonly onWords: (words: string) => void;
  /** What was typed before another connection was chosen. */
  readonly startingNote: string;
  readonly onNote: (note: string) => void;
  readonly onEdit: () => void;
  readonly onClose: () => void;
}

export function ScheduleForm(props: ScheduleFormProps): ReactNode {
  const { connectionId, offer, start, event, words, onWords, onEdit, onClose } = props;
  const isQuick = words !== null;
  const [initial] = useState(() =>
    event
      ? draftOf(event)
      : { ...newDraft(offer, start?.links ?? []), note: offer.takesNote ? props.startingNote : '' },
  );
  const [chosen, setDraft] = useState(initial);
  const typed = useTypedDue(words, offer.dateOnly);
  const draft = isQuick ? { ...chosen, due: typed.due } : chosen;
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const change = (changes: Partial<Draft>): void => {
    setDraft((old) => ({ ...old, ...changes }));
    onEdit();
  };

  const toastSaved = useSavedToast();
  const onSaved = ({ warnings }: Saved): void => {
    toastSaved(event ? 'Changes saved.' : scheduledText(draft.due), warnings);
    onClose();
  };
  const create = useWrite('scheduleActivity', onSaved);
  const update = useWrite('updateActivity', onSaved);
  const saving = event ? update : create;
  const save = (): void => {
    setWasSubmitted(true);
    if (saving.isPending || (isQuick && !draft.due)) return;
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
    autoFocus: !event && !isQuick,
  };
  const overlapWarning = <OverlapWarning {...{ connectionId, draft, event }} />;
  const ownerField = (
    <OwnerField offer={offer} value={draft.owner} onChange={(owner) => change({ owner })} />
  );
  return (
    <DialogForm
      onSubmit={save}
      error={saving.error}
      actions={saveActions(event ? 'Save changes' : 'Schedule', saving.isPending, onClose)}
    >
      {isQuick && <WhenField {...typed} {...{ words, wasSubmitted }} onChange={onWords} />}
      {isQuick && overlapWarning}
      <div className="field-row">
        {offer.types ? (
          <Select label="Type" options={offer.types} placeholder={event?.title} {...typeProps} />
        ) : (
          <TextField label="Subject" {...typeProps} />
        )}
        {isQuick ? (
          ownerField
        ) : (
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
        )}
      </div>
      {!isQuick && overlapWarning}
      {!isQuick && ownerField}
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
        <TextField
          label="Note"
          rows={isQuick ? undefined : 3}
          value={draft.note}
          onChange={(note) => {
            change({ note });
            props.onNote(note);
          }}
        />
      )}
      {!isQuick && offer.reminders.length > 0 && (
        <RemindersField
          offered={offer.reminders}
          value={draft.reminders}
          onChange={(reminders) => change({ reminders })}
        />
      )}
    </DialogForm>
  );
}
