import { useState, type ReactNode } from 'react';
import type { ActivityFields, ScheduleDraft } from '../../domain/drafts.ts';
import { isDateOnly } from '../../domain/time.ts';
import type { Saved } from '../../engine/index.ts';
import { useWrite } from '../client/hooks.ts';
import { DraftForm } from '../drafts/draft-dialog.tsx';
import type { KeptDraft } from '../drafts/use-draft.ts';
import { LinksField } from '../edit/links-field.tsx';
import { Refusable } from '../edit/refused.tsx';
import { DatePicker } from '../ui/date-picker.tsx';
import { Select } from '../ui/select.tsx';
import { Notice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import {
  canLink,
  changedInput,
  fieldsOf,
  fromFields,
  inputOf,
  scheduledText,
  newForm,
  type Offer,
} from './activity-form.ts';
import { OverlapWarning } from './overlap-warning.tsx';
import { OwnerField } from './owner-field.tsx';
import { RemindersField } from './reminders-field.tsx';
import { useTypedDue } from './typed-due.ts';
import { useRefusal } from './use-refusal.ts';
import { WhenField } from './when-field.tsx';

interface ScheduleFormProps {
  readonly kept: KeptDraft<ScheduleDraft>;
  readonly offer: Offer;
  readonly onClose: () => void;
}

export function ScheduleForm({ kept, offer, onClose }: ScheduleFormProps): ReactNode {
  const { id: draftId, connectionId, collectionId, recordId, seen, quick, entered } = kept.draft;
  const activity =
    collectionId && recordId ? { connectionId, collectionId, id: recordId } : undefined;
  const isQuick = quick !== null;
  const [initial] = useState(
    () => kept.draft.initial ?? fieldsOf(newForm(offer, kept.draft.links ?? [])),
  );
  const chosen = fromFields({ ...initial, ...entered });
  // A note that has nowhere to go any more is shown, so that saving cannot drop it unseen.
  const showsNote = offer.takesNote || entered.note !== undefined;
  const typed = useTypedDue(quick, offer.dateOnly);
  const form = isQuick ? { ...chosen, due: typed.due } : chosen;
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const change = (changes: Partial<ActivityFields>): void =>
    kept.change((old) => ({ ...old, initial, entered: { ...old.entered, ...changes } }));
  const onWords = (words: string): void =>
    kept.change((old) => ({ ...old, initial, quick: { words, typedAt: Date.now() } }));

  const toastSaved = useSavedToast();
  const onSaved = ({ entryId, warnings }: Saved): void => {
    if (entryId) toastSaved(activity ? 'Changes saved.' : scheduledText(form.due), warnings);
    onClose();
  };
  const create = useWrite('scheduleActivity', onSaved);
  const update = useWrite('updateActivity', onSaved);
  const save = (): void => {
    setWasSubmitted(true);
    if (isQuick && !form.due) return;
    const changes = changedInput(fromFields(initial), form);
    kept.finish(() =>
      activity
        ? update.mutateAsync({ ...activity, ...changes, seen, draftId })
        : create.mutateAsync({ connectionId, ...inputOf(form), draftId }),
    );
  };

  const type = offer.types?.find(({ id }) => id === form.type);
  const typeProps = {
    value: form.type,
    onChange: (value: string): void => change({ type: value }),
    isDisabled: activity !== undefined && offer.typeIsFixed,
    isRequired: !activity,
    autoFocus: !activity && !isQuick,
  };
  const { reason, isRefused } = useRefusal(kept.draft);
  const overlapWarning = <OverlapWarning {...{ connectionId, form, activity }} />;
  const ownerField = (
    <OwnerField
      offer={offer}
      isRefused={isRefused('owner')}
      value={form.owner}
      onChange={(owner) => change({ owner })}
    />
  );
  return (
    <DraftForm
      {...{ kept, onClose }}
      saveLabel={activity ? 'Save changes' : 'Schedule'}
      saving={activity ? update : create}
      onSubmit={save}
    >
      {reason && <Notice tone="warning">{reason}</Notice>}
      {quick && (
        <WhenField {...typed} words={quick.words} {...{ wasSubmitted }} onChange={onWords} />
      )}
      {isQuick && overlapWarning}
      <div className="field-row">
        <Refusable isRefused={isRefused('type')}>
          {offer.types ? (
            <Select
              label="Type"
              options={offer.types}
              placeholder={kept.draft.title || undefined}
              {...typeProps}
            />
          ) : (
            <TextField label="Subject" {...typeProps} />
          )}
        </Refusable>
        {isQuick ? (
          ownerField
        ) : (
          <Refusable isRefused={isRefused('due')}>
            <DatePicker
              label="Due"
              value={form.due}
              onChange={(due) => change({ due: due?.toString() ?? null })}
              granularity={
                offer.dateOnly || (initial.due && isDateOnly(initial.due)) ? 'day' : 'minute'
              }
              isRequired={initial.due !== null}
              autoFocus={activity !== undefined}
            />
          </Refusable>
        )}
      </div>
      {!isQuick && overlapWarning}
      {!isQuick && ownerField}
      {offer.linkable?.length === 0 ? (
        <p className="field-help">
          Activities here have no link field, so they show in Today but on no record’s timeline.
        </p>
      ) : (
        <Refusable isRefused={isRefused('links')}>
          <LinksField
            label="Link a record"
            connectionId={connectionId}
            accepts={(collectionId) => canLink(offer, type, collectionId)}
            value={form.links}
            onChange={(links) => change({ links: offer.manyLinks ? links : links.slice(-1) })}
          />
        </Refusable>
      )}
      {showsNote && (
        <Refusable isRefused={isRefused('note')}>
          <TextField
            label="Note"
            rows={isQuick ? undefined : 3}
            value={form.note}
            onChange={(note) => change({ note })}
          />
        </Refusable>
      )}
      {!isQuick && offer.reminders.length > 0 && (
        <Refusable isRefused={isRefused('reminders')}>
          <RemindersField
            offered={offer.reminders}
            value={form.reminders}
            onChange={(reminders) => change({ reminders })}
          />
        </Refusable>
      )}
    </DraftForm>
  );
}
