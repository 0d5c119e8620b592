import { fieldById, type LoggedCollection } from '../collections.ts';
import { checkEdit, isEditable } from '../edits.ts';
import { toProblem } from '../errors.ts';
import { lacksChoices, type Field } from '../fields.ts';
import { textToHtml } from '../plain-text.ts';
import {
  isEmpty,
  isUnrecognised,
  sameValue,
  type Changes,
  type Ref,
  type Value,
  type Values,
} from '../values.ts';
import { holds, type Viewer } from './conditions.ts';
import { slotOf, type LoggedActivityDraft } from './draft.ts';
import type { LoggingField } from './form.ts';

export interface LoggingContext extends Viewer {
  readonly collection: LoggedCollection;
  /** The linked records' values, by record id. */
  readonly records: Readonly<Record<string, Values | undefined>>;
  /** What one record of each collection is called. */
  readonly singulars?: Readonly<Record<string, string>>;
}

/** A field as the form has it now. */
export interface FormField {
  /** Its `required` and `readOnly` are those that hold at this moment. */
  readonly field: Field;
  readonly slot: string;
  readonly value: Value | null;
  readonly linked: LoggingField['linked'];
  /** The linked record that it belongs to. */
  readonly record: Ref | null;
  readonly prefill: Value | null;
}

export interface LoggingProblem {
  /** A field's slot, or null for the linked records. */
  readonly slot: string | null;
  readonly message: string;
}

/** What logging changes on one linked record, by that record's own field ids. */
export interface LinkedEdit {
  readonly record: Ref;
  readonly changes: Changes;
  readonly seen: Changes;
}

/** Without a `note`, the notes are among what was `entered`. */
type Filling = Pick<LoggedActivityDraft, 'links' | 'entered' | 'seen'> & { readonly note?: string };

/** The slot of a problem with the notes. */
export const NOTE_SLOT = '$note';

function formField(
  context: LoggingContext,
  draft: Filling,
  spec: LoggingField,
  own: Field,
): FormField {
  const { linked } = spec;
  const record =
    (linked && draft.links.find((ref) => ref.collection === linked.collectionId)) ?? null;
  const slot = slotOf(spec.id, record?.id);
  const current = linked && record && context.records[record.id]?.[linked.fieldId];
  const readOnly =
    spec.informational === true ||
    lacksChoices(own) ||
    !isEditable(own, null) ||
    isUnrecognised(current);
  const isEntered = slot in draft.entered && !readOnly && (!linked || record !== null);
  const prefill = (isEntered && slot in draft.seen ? draft.seen[slot] : current) ?? null;
  const isDemanded = spec.required === true || (linked?.required === true && record !== null);
  const required = isDemanded && !lacksChoices(own);
  const value = isEntered ? (draft.entered[slot] ?? null) : prefill;
  return { field: { ...own, required, readOnly }, slot, value, linked, record, prefill };
}

/** What no visibility rule hides, the notes included. A hidden field counts as empty in other rules. */
function passingRules(context: LoggingContext, draft: Filling): FormField[] {
  const { collection } = context;
  const { fields, showNoteWhen } = collection.logForm;
  const note: LoggingField = { id: collection.event.note ?? '', showWhen: showNoteWhen };
  const typed = draft.note === undefined ? {} : { [note.id]: textToHtml(draft.note) };
  const filling = { ...draft, entered: { ...draft.entered, ...typed } };
  const all = new Map(
    [note, ...fields].flatMap((spec) => {
      const own = fieldById(collection, spec.id);
      return own ? [[spec.id, { spec, ...formField(context, filling, spec, own) }] as const] : [];
    }),
  );
  const isShown = (id: string, path: readonly string[]): boolean => {
    const rule = all.get(id)?.spec.showWhen;
    if (!rule || rule.conditions.length === 0 || path.includes(id)) return true;
    const results = rule.conditions.map((condition) => {
      const other = all.get(condition.fieldId);
      // A rule on an excluded field cannot be judged here, so it hides nothing.
      if (!other)
        return collection.exclusion?.dropped.fieldIds.includes(condition.fieldId) === true;
      const value = isShown(condition.fieldId, [...path, id]) ? other.value : null;
      return holds(condition, other.field, value, context);
    });
    return rule.match === 'all' ? results.every(Boolean) : results.some(Boolean);
  };
  return [...all.values()].filter(({ field }) => isShown(field.id, []));
}

function unhiddenFields(context: LoggingContext, draft: Filling): FormField[] {
  const { note } = context.collection.event;
  return passingRules(context, draft).filter(({ field }) => field.id !== note);
}

export function showsNote(context: LoggingContext, draft: Filling): boolean {
  const { event, logForm } = context.collection;
  return (
    !logForm.showNoteWhen ||
    passingRules(context, draft).some(({ field }) => field.id === event.note)
  );
}

/** Unlike a hidden answer, hidden notes are never dropped: they may be all that was written. */
function noteProblems(context: LoggingContext, draft: Filling): LoggingProblem[] {
  if (!draft.note?.trim() || showsNote(context, draft)) return [];
  const message = `${context.collection.title} takes no notes with these answers. Change the answers, or remove the notes.`;
  return [{ slot: NOTE_SLOT, message }];
}

/** What the form shows, in order. A linked record's field needs that record's values. */
export function shownFields(context: LoggingContext, draft: Filling): FormField[] {
  return unhiddenFields(context, draft).filter(
    ({ linked, record }) => !linked || (record && context.records[record.id]),
  );
}

/** Choosing a second record of one kind takes the place of the first. */
export function onePerCollection(links: readonly Ref[]): Ref[] {
  return [...new Map(links.map((ref) => [ref.collection, ref])).values()];
}

function linkProblems(context: LoggingContext, draft: Filling): string[] {
  const { collection, singulars } = context;
  const { linkable, requiredLinks = [] } = collection.event.types?.[0] ?? {};
  const kinds = draft.links.map((ref) => ref.collection ?? '');
  const named = (id: string): string => singulars?.[id]?.toLowerCase() ?? 'record';
  const needed = unhiddenFields(context, draft).flatMap(({ field, linked, record }) =>
    linked && !record && field.required && !requiredLinks.includes(linked.collectionId)
      ? `${field.label} is required, so link the ${named(linked.collectionId)} it belongs to.`
      : [],
  );
  return [
    ...kinds
      .filter((id) => linkable && !linkable.includes(id))
      .map((id) => `${collection.title} takes no linked ${named(id)}.`),
    ...kinds
      .filter((id, index) => kinds.indexOf(id) < index)
      .map((id) => `Only one ${named(id)} can be linked.`),
    ...requiredLinks
      .filter((id) => !kinds.includes(id))
      .map((id) => `${collection.title} needs one linked ${named(id)}.`),
    ...needed,
  ];
}

/** The value in its stored form. A prefill is the platform's own, so only its absence is judged. */
function checked({ collection, zone }: LoggingContext, item: FormField): Value | null {
  const { field, value, prefill } = item;
  if (!isEmpty(value) && sameValue(value, prefill)) return value;
  const alone = { ...collection, fields: [field] };
  return checkEdit(alone, null, { [field.id]: value }, zone).changes[field.id] ?? null;
}

function enteredFields(context: LoggingContext, draft: Filling): FormField[] {
  return shownFields(context, draft).filter(({ field }) => !field.readOnly);
}

export function loggingProblems(context: LoggingContext, draft: Filling): LoggingProblem[] {
  return [
    ...linkProblems(context, draft).map((message) => ({ slot: null, message })),
    ...noteProblems(context, draft),
    ...enteredFields(context, draft).flatMap((item) => {
      try {
        checked(context, item);
        return [];
      } catch (error) {
        return { slot: item.slot, message: toProblem(error).message };
      }
    }),
  ];
}

/** What stays on the logged activity. The draft must have no problems. */
export function loggedActivityValues(context: LoggingContext, draft: Filling): Changes {
  return Object.fromEntries(
    enteredFields(context, draft).map((item) => [item.field.id, checked(context, item)]),
  );
}

/** Only what the user changed or cleared: an untouched prefill is never written back. */
export function linkedEdits(context: LoggingContext, draft: Filling): LinkedEdit[] {
  const edits = new Map<string, LinkedEdit>();
  for (const item of enteredFields(context, draft)) {
    const { linked, record, prefill } = item;
    const value = checked(context, item);
    if (!linked || !record || sameValue(value, prefill)) continue;
    const earlier = edits.get(record.id);
    edits.set(record.id, {
      record,
      changes: { ...earlier?.changes, [linked.fieldId]: value },
      seen: { ...earlier?.seen, [linked.fieldId]: prefill },
    });
  }
  return [...edits.values()];
}
