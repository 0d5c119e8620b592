import { fieldById, type Collection } from './collections.ts';

export function labelsOf(collection: Collection, fieldIds: readonly string[]): string {
  return fieldIds.map((id) => fieldById(collection, id)?.label ?? 'a removed field').join(', ');
}

/** Words and colons only, each between spaces, so that one text can be found whole in another. */
function words(text: string): string {
  return ` ${
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+|:/gu)
      ?.join(' ') ?? ''
  } `;
}

/** Which of the fields that were sent a refusal is about. None where it does not say. */
export function fieldsNamedIn(
  { fields }: Collection,
  reason: string,
  sentIds: readonly string[],
): string[] {
  const said = words(reason);
  const followedBy = (end: string): string[] =>
    fields
      .filter(({ id, hidden }) => !hidden && sentIds.includes(id))
      .filter(({ id, name, label }) =>
        [label, name, id].some(
          (each) => /[\p{L}\p{N}]/u.test(each) && said.includes(words(each + end)),
        ),
      )
      .map(({ id }) => id);
  // "Budget: too high for this stage" is about the budget alone.
  const headed = followedBy(':');
  return headed.length > 0 ? headed : followedBy('');
}
