import { fieldById, type Collection, type LoggedCollection } from '../collections.ts';
import type { Field } from '../fields.ts';
import { fold } from '../fold.ts';
import { plainText, textToHtml } from '../plain-text.ts';
import type { Value, Values } from '../values.ts';

// A delivered record has a hidden twin of each question on each type's form. So a filter or report
// on a type's own collection finds the answer, whether it went to a field or into the notes.

const ID = '$logged:answer:';
const LABEL = 'Logged answer: ';

const prefixOf = (typeId = ''): string => `${ID}${typeId}:`;

export function answerId({ event }: LoggedCollection, fieldId: string): string {
  return prefixOf(event.types?.[0]?.id) + fieldId;
}

export function answerFields(form: LoggedCollection): Field[] {
  return form.logForm.fields
    .flatMap(({ id }) => fieldById(form, id) ?? [])
    .map(({ id, label, type, options, multiple, currency, target }) => ({
      id: answerId(form, id),
      name: answerId(form, id),
      label: LABEL + label,
      ...{ type, options, multiple, currency, target },
      ...{ hidden: true, readOnly: true, system: true },
    }));
}

/** Reads back what `plainText` wrote. Null where the text does not say enough. */
function parsed({ type, options = [], multiple }: Field, text: string): Value | null {
  switch (type) {
    case 'choice': {
      const whole = options.filter(({ label }) => fold(label) === fold(text));
      const listed = options.filter(({ label }) => `, ${text}, `.includes(`, ${label}, `));
      return (whole.length > 0 || !multiple ? whole : listed).map(({ id }) => ({ id }));
    }
    case 'boolean':
      return text === 'Yes';
    case 'integer':
    case 'number':
      return Number.isFinite(Number(text)) ? Number(text) : null;
    case 'money': {
      const [amount, currency = ''] = text.split(' ');
      return Number.isFinite(Number(amount)) ? { amount: Number(amount), currency } : null;
    }
    case 'date':
    case 'datetime':
      return Number.isNaN(Date.parse(text)) ? null : text;
    case 'html':
      return textToHtml(text);
    case 'text':
    case 'longtext':
    case 'email':
    case 'phone':
      return text;
    case 'person':
    case 'link':
    case 'file':
    case 'unknown':
      return null;
  }
}

/** Every twin's value: the answers on this type's form, and null for the other types'. */
export function derivedAnswers(
  collection: Collection,
  values: Values,
  { typeId, notes }: { readonly typeId: string | undefined; readonly notes: string },
): Record<string, Value | null> {
  const [prefix, lines] = [prefixOf(typeId), notes.split('\n')];
  const answerTo = (twin: Field): Value | null => {
    const mapped = fieldById(
      collection,
      collection.holdsLogged?.answers[twin.id.slice(prefix.length)],
    );
    const value = mapped && values[mapped.id];
    // A choice has other ids in the mapped field, so it goes by its label.
    if (value !== undefined && mapped?.type === twin.type && twin.type !== 'choice') return value;
    const start = `${twin.label.slice(LABEL.length)}: `;
    const inNotes = lines.findLast((line) => line.startsWith(start))?.slice(start.length);
    const text = (plainText(mapped, value) || inNotes)?.trim();
    return text ? parsed(twin, text) : null;
  };
  const twins = collection.fields.filter(({ id }) => id.startsWith(ID));
  return Object.fromEntries(
    twins.map((twin) => [twin.id, twin.id.startsWith(prefix) ? answerTo(twin) : null]),
  );
}
