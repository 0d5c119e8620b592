import type { ReactNode } from 'react';
import { lacksChoices } from '../../domain/fields.ts';
import { withEntered, type LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import {
  NOTE_SLOT,
  onePerCollection,
  shownFields,
  showsNote,
  type FormField,
  type LoggingContext,
  type LoggingProblem,
} from '../../domain/logged-activities/rules.ts';
import { FieldInput } from '../edit/field-input.tsx';
import { LinksField } from '../edit/links-field.tsx';
import { FieldValue } from '../records/field-value.tsx';
import { DatePicker } from '../ui/date-picker.tsx';
import { Section } from '../ui/page.tsx';
import { TextField } from '../ui/text-field.tsx';
import { wallClock } from '../ui/wall-clock.ts';
import type { KeptDraft } from '../drafts/use-draft.ts';

interface LoggingFieldsProps extends Pick<KeptDraft<LoggedActivityDraft>, 'draft' | 'change'> {
  readonly context: LoggingContext;
  readonly problems: readonly LoggingProblem[];
  readonly autoFocus: boolean;
}

export function LoggingFields(props: LoggingFieldsProps): ReactNode {
  const { context, draft, change, problems, autoFocus } = props;
  const { connectionId, links } = draft;
  const linkable = context.collection.event.types?.[0]?.linkable;
  const shown = shownFields(context, draft);
  const set = (part: Partial<LoggedActivityDraft>): void => change((old) => ({ ...old, ...part }));
  const noteProblem = problems.find(({ slot }) => slot === NOTE_SLOT);
  const linkProblems = problems.filter(({ slot }) => slot === null);

  const input = (item: FormField): ReactNode => {
    const { field, slot, value, prefill } = item;
    return field.readOnly ? (
      <div key={slot} className="field" data-type={field.type}>
        <span className="field-label">{field.label} (read-only)</span>
        <div>
          {lacksChoices(field) && value === null ? (
            <span className="muted">Its choices are only on the platform.</span>
          ) : (
            <FieldValue {...{ connectionId, field, value }} />
          )}
        </div>
      </div>
    ) : (
      <FieldInput
        // An input keeps its own text, so a prefill that arrives or changes needs a new one.
        key={`${slot} ${JSON.stringify(prefill)}`}
        {...{ connectionId, field, value }}
        error={problems.find((problem) => problem.slot === slot)?.message}
        onChange={(entered) => change((old) => withEntered(old, item, entered))}
      />
    );
  };
  const own = shown.filter(({ record }) => !record);
  return (
    <>
      {(draft.note !== '' || showsNote(context, draft)) && (
        <TextField
          isInvalid={noteProblem !== undefined}
          label="Notes"
          placeholder={context.collection.logForm.description}
          rows={3}
          autoFocus={autoFocus}
          value={draft.note}
          onChange={(note) => set({ note })}
        />
      )}
      {noteProblem && (
        <p className="field-error" role="alert">
          {noteProblem.message}
        </p>
      )}
      {own.length > 0 && <div className="field-grid">{own.map(input)}</div>}
      <div className="field-grid">
        <DatePicker
          label="Took place"
          granularity="minute"
          value={wallClock(draft.at)}
          onChange={(at) => set({ at: at?.toString() ?? '' })}
        />
        {(linkable?.length !== 0 || links.length > 0) && (
          <div className="field field-input" data-invalid={linkProblems.length > 0 || undefined}>
            <LinksField
              connectionId={connectionId}
              label="Link a record"
              accepts={(id) => linkable?.includes(id) ?? true}
              value={links}
              onChange={(next) =>
                set({ links: next.length > links.length ? onePerCollection(next) : next })
              }
            />
            {linkProblems.map(({ message }) => (
              <p key={message} className="field-error" role="alert">
                {message}
              </p>
            ))}
          </div>
        )}
      </div>
      {links.map(({ id, label = 'Linked record' }) => {
        const theirs = shown.filter(({ record }) => record?.id === id);
        return (
          theirs.length > 0 && (
            <Section key={id} title={`On ${label}`}>
              <div className="field-grid">{theirs.map(input)}</div>
            </Section>
          )
        );
      })}
    </>
  );
}
