import { sameValue, type Changes, type Values } from '../../domain/values.ts';
import { currentId, withCurrentIds } from '../../store/journal/aliases.ts';
import { discardedSince } from '../../store/journal/outbox.ts';
import type { Attempt } from './attempt.ts';

/**
 * The entry's base, given what the platform holds. Where it started from an edit of mine that was
 * discarded since, the value beneath that edit is nobody's change either. This is settled only now,
 * because the discarded edit may or may not have arrived.
 */
export function baseBeneathDiscards({ context, entry }: Attempt, held: Values): Changes {
  const { journal } = context.store;
  const differing = Object.keys(entry.base).filter((id) => !sameValue(entry.base[id], held[id]));
  if (differing.length === 0) return entry.base;
  const discarded = discardedSince(journal, entry, entry.createdAt)
    .filter(
      ({ seq, recordId }) => seq < entry.seq && currentId(journal, recordId) === entry.recordId,
    )
    .map(({ changes, base }) => ({
      changes: withCurrentIds(journal, changes),
      base: withCurrentIds(journal, base),
    }));
  const base = { ...entry.base };
  for (const id of differing) {
    let value = entry.base[id];
    for (const edit of discarded) {
      if (id in edit.changes && id in edit.base && sameValue(edit.changes[id], value)) {
        value = edit.base[id];
        if (sameValue(value, held[id])) base[id] = value ?? null;
      }
    }
  }
  return base;
}
