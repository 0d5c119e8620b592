import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import {
  NOTE_SLOT,
  shownFields,
  type LoggingContext,
  type LoggingProblem,
} from '../../domain/logged-activities/rules.ts';
import { sameValue } from '../../domain/values.ts';
import { REFUSED } from '../edit/refused.tsx';

/** A mark for each of the `refused` fields that is still as it was when the form `opened`. */
export function refusalsIn(
  context: LoggingContext,
  refused: readonly string[],
  opened: LoggedActivityDraft,
  draft: LoggedActivityDraft,
): LoggingProblem[] {
  const { note = '', links } = context.collection.event;
  const slots: (string | null)[] = shownFields(context, draft)
    .filter(({ field }) => refused.includes(field.id))
    .map(({ slot }) => slot)
    .filter((slot) => sameValue(opened.entered[slot], draft.entered[slot]));
  if (refused.includes(note) && draft.note === opened.note) slots.push(NOTE_SLOT);
  if (links.some((id) => refused.includes(id)) && sameValue(draft.links, opened.links))
    slots.push(null);
  return slots.map((slot) => ({ slot, message: REFUSED }));
}
