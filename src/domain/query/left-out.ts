import { invalidInput } from '../errors.ts';
import type { Condition } from './condition.ts';
import { relatedBy, type Scope, type Source } from './source.ts';

// A collection that is left out of the sync has no records here. Read as empty, it would give wrong answers.

function reachedBy(condition: Condition, scope: Scope): Source[] {
  if (condition.kind === 'field') return [];
  if ('of' in condition) return condition.of.flatMap((part) => reachedBy(part, scope));
  const further = reachedBy(condition.where, scope);
  return condition.kind === 'not' ? further : [relatedBy(scope, condition).other, ...further];
}

export function isLeftOut({ members }: Source, { leftOut = [] }: Scope): boolean {
  // Delivered records are only a part of what was logged, so they do not make up for the rest.
  const needed = members.filter(
    ({ collection }) => members.length === 1 || !collection.holdsLogged,
  );
  return needed.every(({ collection }) => leftOut.includes(collection.historyOf ?? collection.id));
}

/** The first left-out source that a query is on, or filters through. */
export function leftOutOf(condition: Condition, source: Source, scope: Scope): Source | undefined {
  return [source, ...reachedBy(condition, scope)].find((each) => isLeftOut(each, scope));
}

export function checkMirrored(condition: Condition, source: Source, scope: Scope): void {
  const missing = leftOutOf(condition, source, scope);
  if (!missing) return;
  throw invalidInput(
    `This needs the records of ${missing.title}, which are not on this computer. You can choose what to keep in Settings.`,
  );
}
