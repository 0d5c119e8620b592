import { useRef, useState } from 'react';
import type { Draft } from '../../domain/drafts.ts';
import { call } from '../client/bridge.ts';
import { useUnsavedWork } from '../ui/use-unsaved-work.ts';
import { markSubmitted } from './use-drafts.ts';
import { inTurn } from './writes.ts';

/** What a form opens on. */
export interface Opening<D extends Draft = Draft> {
  readonly draft: D;
  /** The journal has it. */
  readonly isKept: boolean;
}

export interface KeptDraft<D extends Draft = Draft> extends Opening<D> {
  /** Why the last change could not be written. */
  readonly error: Error | null;
  readonly change: (next: (draft: D) => D) => void;
  /** Runs the call that saves the form, after any write that could bring its draft back. */
  readonly finish: (save: () => Promise<unknown>) => void;
  /** Begins another draft, in a form that stays open after it is saved. */
  readonly restart: (draft: D) => void;
}

/** Writes every change to the journal, one write at a time and always the latest. */
export function useDraft<D extends Draft>(opening: Opening<D>): KeptDraft<D> {
  const [draft, setDraft] = useState(opening.draft);
  const [isKept, setIsKept] = useState(opening.isKept);
  const [error, setError] = useState<Error | null>(null);
  const latest = useRef(opening.draft);
  const unwritten = useRef<D | null>(null);
  const isSaving = useRef(false);
  const savedId = useRef<string | null>(null);

  async function write(): Promise<void> {
    const next = unwritten.current;
    unwritten.current = null;
    if (!next || next.id === savedId.current) return;
    setIsKept(await call('saveDraft', next));
    setError(null);
    if (!isSaving.current) markSubmitted(next.id, false);
  }
  // A closing window cannot wait for its turn.
  useUnsavedWork(() => {
    if (!isSaving.current) write().catch(setError);
    return error !== null;
  });
  return {
    draft,
    isKept,
    error,
    change(next) {
      latest.current = unwritten.current = next(latest.current);
      setDraft(latest.current);
      inTurn(write).catch(setError);
    },
    finish(save) {
      if (isSaving.current || draft.id === savedId.current) return;
      isSaving.current = true;
      markSubmitted(draft.id, true);
      inTurn(() => save().then(() => (savedId.current = draft.id)))
        // The form shows why a save failed.
        .catch(() => markSubmitted(draft.id, false))
        .finally(() => (isSaving.current = false));
    },
    restart(next) {
      latest.current = next;
      setDraft(next);
      setIsKept(false);
      setError(null);
    },
  };
}
