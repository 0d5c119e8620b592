import { DAY, SECOND } from '../clock.ts';
import { fieldById, type LoggedCollection } from '../collections.ts';
import type { Entry } from '../outbox.ts';
import { plainText } from '../plain-text.ts';
import type { RemoteRecord } from '../remote.ts';
import { isEmpty, sameValue, type Changes, type Values } from '../values.ts';
import { agreeOn, answersIn, noteText, timeOf } from './matching.ts';

// Clearing a held activity by mistake would lose its notes. So likeness only raises a question.

/** After this, one with other notes is more likely the next visit than this one. */
const BY_HAND_MS = 7 * DAY;
/** Fewer words than this turn up in other notes by chance, so they must stand on a line alone. */
const TELLING_WORDS = 3;

type Held = Pick<Entry, 'changes' | 'createdAt' | 'twins'>;

const spaced = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim();

function quotes(text: string, quoted: string): boolean {
  const wanted = spaced(quoted);
  if (wanted.split(' ').length < TELLING_WORDS) {
    return [text, ...text.split('\n')].some((line) => spaced(line) === wanted);
  }
  const [before, after] = spaced(text).split(wanted);
  return (
    after !== undefined && !/[\p{L}\p{N}-]$/u.test(before ?? '') && !/^[\p{L}\p{N}]/u.test(after)
  );
}

/** No answer says otherwise, and each typed one is there, in its field or in the notes. */
function keepsAnswers(collection: LoggedCollection, mine: Changes, theirs: Values): boolean {
  const notes = spaced(noteText(collection, theirs));
  const linked = collection.logForm.fields.filter((field) => field.linked).map(({ id }) => id);
  return answersIn(collection, mine).every(([id, value]) => {
    if (linked.includes(id) || sameValue(value, theirs[id])) return true;
    const field = fieldById(collection, id);
    const isTyped = !field || ['text', 'longtext', 'html', 'email', 'phone'].includes(field.type);
    if (!isTyped) return isEmpty(theirs[id]);
    const text = spaced(plainText(field, value));
    return notes.includes(text) || spaced(plainText(field, theirs[id])) === text;
  });
}

function relation(
  collection: LoggedCollection,
  { changes, createdAt, twins }: Held,
  { id, values }: RemoteRecord,
): 'proves' | 'resembles' | null {
  const { event, logForm } = collection;
  const age = timeOf(collection, values) - createdAt;
  // A platform may not keep the milliseconds.
  if (twins?.includes(id) || !(age > -SECOND)) return null;
  const agrees = (...ids: (string | undefined)[]): boolean => agreeOn(ids, changes, values);
  const completesMine = !isEmpty(changes[logForm.completes]) && agrees(logForm.completes);
  const isAtMyPlace = isEmpty(values[logForm.completes]) && agrees(event.assignee, ...event.links);
  if (!completesMine && !isAtMyPlace) return null;
  const note = noteText(collection, changes);
  const isQuoted = note !== '' && quotes(noteText(collection, values), note);
  if (isQuoted && agrees(event.assignee) && keepsAnswers(collection, changes, values))
    return 'proves';
  return completesMine || isQuoted || age <= BY_HAND_MS ? 'resembles' : null;
}

/**
 * For each held activity, the user's own entry of it on the platform, which quotes its notes. Else
 * those that only look like it. One with no notes has nothing to quote, so it is never proved.
 */
export function enteredByHand<T extends Held>(
  collection: LoggedCollection,
  held: readonly T[],
  logged: readonly RemoteRecord[],
): { readonly proved: Map<T, RemoteRecord>; readonly alike: Map<T, RemoteRecord[]> } {
  const proved = new Map<T, RemoteRecord>();
  const free = new Set(logged);
  const noteLength = ({ changes }: T): number => noteText(collection, changes).length;
  // Longest first, since a short note may be part of a longer one.
  for (const entry of held.toSorted((a, b) => noteLength(b) - noteLength(a))) {
    const proof = [...free].find((each) => relation(collection, entry, each) === 'proves');
    if (!proof) continue;
    proved.set(entry, proof);
    free.delete(proof);
  }
  const alike = held
    .filter((entry) => !proved.has(entry))
    .map(
      (entry) => [entry, [...free].filter((each) => relation(collection, entry, each))] as const,
    );
  return { proved, alike: new Map(alike) };
}
