import { useRef, useState } from 'react';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { call } from '../client/bridge.ts';

export interface KeptDraft {
  readonly draft: LoggedActivityDraft;
  /** The journal has it. */
  readonly isKept: boolean;
  readonly error: Error | null;
  readonly change: (next: (draft: LoggedActivityDraft) => LoggedActivityDraft) => void;
  /** Resolves when every change so far has been written. */
  readonly settle: () => Promise<void>;
}

/** Writes every change to the journal, one write at a time and always the latest. */
export function useDraft(initial: LoggedActivityDraft, wasKept: boolean): KeptDraft {
  const [draft, setDraft] = useState(initial);
  const [isKept, setIsKept] = useState(wasKept);
  const [error, setError] = useState<Error | null>(null);
  const latest = useRef(initial);
  const writing = useRef(Promise.resolve());
  const change: KeptDraft['change'] = (next) => {
    const changed = next(latest.current);
    latest.current = changed;
    setDraft(changed);
    writing.current = writing.current
      .then(async () => {
        if (latest.current !== changed) return;
        await call('saveLogDraft', changed);
        setIsKept(true);
        setError(null);
      })
      .catch(setError);
  };
  return { draft, isKept, error, change, settle: () => writing.current };
}
