import { call } from '../client/bridge.ts';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import type { Opening } from './use-draft.ts';
import { inTurn } from './writes.ts';

export function useDiscardDraft(): (opening: Opening) => void {
  const toast = useToast();
  const { onError } = useToastOnError();
  return ({ draft, isKept }) => {
    const undo = (): void => void call('saveDraft', draft).catch(onError);
    inTurn(() => call('discardDraft', { id: draft.id })).then(
      () => isKept && toast('Draft discarded.', { undo }),
      onError,
    );
  };
}
