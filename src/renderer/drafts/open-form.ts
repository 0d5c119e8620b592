import { createContext, use } from 'react';
import type { Draft } from '../../domain/drafts.ts';
import { useToastOnError } from '../ui/toasts.tsx';
import type { Opening } from './use-draft.ts';
import { findDraft } from './writes.ts';

export const OpenFormContext = createContext<(opening: Opening) => void>(() => undefined);

/** Opens the form that a draft belongs to. */
export function useOpenForm(): (opening: Opening | Promise<Opening>) => void {
  const open = use(OpenFormContext);
  const { onError } = useToastOnError();
  return (opening) =>
    opening instanceof Promise ? void opening.then(open, onError) : open(opening);
}

/** What a draft changes, of which each has one draft at most. Null where it makes something new. */
function subjectOf(draft: Draft): string | null {
  if (draft.form === 'log') return draft.replaces ?? draft.completes?.id ?? null;
  if (draft.form === 'record' && draft.entryId) return draft.entryId;
  return draft.recordId && `${draft.collectionId}/${draft.recordId}`;
}

/** The kept draft of the same form on the same record, or else this fresh one. */
export async function keptOr<D extends Draft>(fresh: D): Promise<Opening<D>> {
  const subject = subjectOf(fresh);
  const isSame = (other: Draft): boolean =>
    other.form === fresh.form &&
    other.connectionId === fresh.connectionId &&
    subjectOf(other) === subject;
  const kept = subject === null ? undefined : await findDraft(isSame);
  return kept ? { draft: kept as D, isKept: true } : { draft: fresh, isKept: false };
}
