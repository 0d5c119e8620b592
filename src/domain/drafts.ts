import { z } from 'zod';
import type { Dropped } from './collections.ts';
import { withoutDropped } from './exclusion.ts';
import { loggedActivityDraftSchema } from './logged-activities/draft.ts';
import { changesSchema, refSchema } from './value-schemas.ts';
import { mapRefs, pickValues, sameValue, type Ref } from './values.ts';

// A draft is a form as it is being typed. It is stored as it is, valid or not, with all that
// the form needs to open again when its record has changed or gone.

const refs = z.array(refSchema).readonly();

const common = z.object({
  /** What it creates gets this id in the outbox, so a draft cannot be saved twice. */
  id: z.string().min(1),
  connectionId: z.string(),
  /** What the form is about: a record's title, or a kind of record. */
  title: z.string(),
});

const onRecord = common.extend({ collectionId: z.string(), recordId: z.string() });

const activityFields = z.object({
  type: z.string(),
  /** A date or a wall-clock time. */
  due: z.string().nullable(),
  owner: z.object({ kind: z.enum(['assignee', 'role']), ref: refSchema }).nullable(),
  note: z.string(),
  reminders: refs,
  links: refs,
});

const scheduleDraft = common.extend({
  form: z.literal('schedule'),
  /** The activity that it changes. Null when it makes one. */
  collectionId: z.string().nullable(),
  recordId: z.string().nullable(),
  /** That activity's values when the form opened, so that a change pulled since is a conflict. */
  seen: changesSchema,
  /** The records that it started out linked to. Null leaves the connection open to choice. */
  links: refs.nullable(),
  /** Quick scheduling's time in words, and when they were typed, which "tomorrow" counts from. */
  quick: z.object({ words: z.string(), typedAt: z.number() }).nullable(),
  /** Null until the connection's defaults are known. */
  initial: activityFields.nullable(),
  entered: activityFields.partial(),
});

const recordDraft = onRecord.extend({
  form: z.literal('record'),
  /** Null when it makes one. */
  recordId: z.string().nullable(),
  /** The outbox entry that it changes. */
  entryId: z.string().nullable(),
  /** The platform did not have the record when the form opened. */
  isNew: z.boolean(),
  /** The values when the form opened, so that a change pulled since is a conflict. */
  initial: changesSchema,
  entered: changesSchema,
  /** The fields that can no longer be sent, and that the user gave up. */
  leftOut: z.array(z.string()).readonly(),
});

/** A comment, or the note that an activity is completed with. */
const noteDraft = onRecord.extend({ form: z.enum(['comment', 'complete']), note: z.string() });

export const draftSchema = z.union([
  scheduleDraft,
  recordDraft,
  noteDraft,
  loggedActivityDraftSchema,
]);

export type Draft = z.output<typeof draftSchema>;
export type ActivityFields = z.output<typeof activityFields>;
export type ScheduleDraft = z.output<typeof scheduleDraft>;
export type RecordDraft = z.output<typeof recordDraft>;
export type NoteDraft = z.output<typeof noteDraft>;

export function changedFieldIds({ initial, entered }: RecordDraft): string[] {
  return Object.keys(entered).filter((id) => !sameValue(entered[id], initial[id]));
}

/** It holds nothing that the form did not start with, so it is not worth keeping. */
export function isBlank(draft: Draft): boolean {
  switch (draft.form) {
    case 'log':
      return false;
    case 'comment':
    case 'complete':
      return draft.note.trim() === '';
    case 'record':
      return changedFieldIds(draft).length + draft.leftOut.length === 0;
    case 'schedule': {
      const initial = draft.initial ?? { note: '' };
      const isSame = JSON.stringify({ ...initial, ...draft.entered }) === JSON.stringify(initial);
      return isSame && !draft.quick?.words.trim();
    }
  }
}

/** The heading of its form, and of its line in a list. A logged activity goes by its type. */
export function draftHeading(draft: Exclude<Draft, { form: 'log' }>): string {
  switch (draft.form) {
    case 'comment':
      return `Comment on ${draft.title}`;
    case 'complete':
      return `Complete ${draft.title}`;
    case 'record':
      if (draft.entryId) return draft.title;
      return draft.isNew ? `New ${draft.title.toLowerCase()}` : `Edit ${draft.title}`;
    case 'schedule':
      if (draft.recordId) return 'Edit activity';
      return draft.quick ? 'Quick schedule' : 'Schedule activity';
  }
}

/** The records that it links to. */
export function draftLinks(draft: Draft): ActivityFields['links'] {
  if (draft.form === 'log') return draft.links;
  return draft.form === 'schedule' ? (draft.entered.links ?? draft.links ?? []) : [];
}

/** What may be stored of a draft. Like an outbox entry, it keeps what was typed and what that replaces. */
export function draftWithoutDropped(dropped: Dropped | undefined, draft: Draft): Draft {
  if (!dropped) return draft;
  if (draft.form === 'schedule') return { ...draft, seen: withoutDropped(dropped, draft.seen) };
  if (draft.form !== 'record') return draft;
  const replaced = pickValues(draft.initial, Object.keys(draft.entered));
  return { ...draft, initial: { ...replaced, ...withoutDropped(dropped, draft.initial) } };
}

/** A draft keeps the names of its record and of its links. `nameOf` gives those that must change. */
export function withNames(
  draft: Draft,
  nameOf: (collectionId: string, recordId: string) => string | undefined,
): Draft {
  const named = (ref: Ref): Ref => ({
    ...ref,
    label: nameOf(ref.collection ?? '', ref.id) ?? ref.label,
  });
  if (draft.form === 'log') {
    const [entered, seen] = [mapRefs(draft.entered, named), mapRefs(draft.seen, named)];
    return { ...draft, links: draft.links.map(named), entered, seen };
  }
  const { collectionId, recordId } = draft;
  const title = (recordId && nameOf(collectionId ?? '', recordId)) ?? draft.title;
  switch (draft.form) {
    case 'comment':
    case 'complete':
      return { ...draft, title };
    case 'record': {
      const [initial, entered] = [mapRefs(draft.initial, named), mapRefs(draft.entered, named)];
      return { ...draft, title, initial, entered };
    }
    case 'schedule': {
      const { initial, entered } = draft;
      return {
        ...draft,
        title,
        seen: mapRefs(draft.seen, named),
        links: draft.links?.map(named) ?? null,
        initial: initial && { ...initial, links: initial.links.map(named) },
        entered: { ...entered, links: entered.links?.map(named) },
      };
    }
  }
}
