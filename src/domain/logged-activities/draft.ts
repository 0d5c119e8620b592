import { z } from 'zod';
import { changesSchema, refSchema } from '../value-schemas.ts';
import type { Value } from '../values.ts';

/** A logged activity as it is being typed. It is stored as it is, valid or not. */
export const loggedActivityDraftSchema = z
  .object({
    /** Drafts from 0.1.0, which had no other form, lack this. */
    form: z.literal('log').default('log'),
    /** It becomes the outbox entry's id, so a draft cannot be saved twice. */
    id: z.string().min(1),
    connectionId: z.string(),
    /** The chosen type's collection. */
    collectionId: z.string().nullable(),
    /** The scheduled activity that it completes. */
    completes: refSchema.nullable().default(null),
    /** The unsent logged activity that it corrects. */
    replaces: z.string().nullable().default(null),
    /** When the activity took place. */
    at: z.string(),
    links: z.array(refSchema).readonly().default([]),
    note: z.string().default(''),
    /** What the user entered, by `slotOf`. Null is a deliberate clearing. */
    entered: changesSchema.default({}),
    /** For an entered field of a linked record, the prefill that it replaced. */
    seen: changesSchema.default({}),
  })
  .readonly();

export type LoggedActivityDraft = z.output<typeof loggedActivityDraftSchema>;

/** A linked record's field is kept per record, so that it never carries over to another one. */
export function slotOf(fieldId: string, recordId?: string): string {
  return recordId === undefined ? fieldId : `${recordId}/${fieldId}`;
}

export function withEntered(
  draft: LoggedActivityDraft,
  { slot, prefill }: { readonly slot: string; readonly prefill: Value | null },
  value: Value | null,
): LoggedActivityDraft {
  return {
    ...draft,
    entered: { ...draft.entered, [slot]: value },
    seen: { [slot]: prefill, ...draft.seen },
  };
}
