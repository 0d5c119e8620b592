import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { call } from '../client/bridge.ts';
import { useToast, useToastOnError } from '../ui/toasts.tsx';

export function useDiscardDraft(): (draft: LoggedActivityDraft) => void {
  const toast = useToast();
  const { onError } = useToastOnError();
  return (draft) => {
    const undo = (): void => void call('saveLogDraft', draft).catch(onError);
    call('discardLogDraft', { id: draft.id }).then(
      () => toast('Draft discarded.', { undo }),
      onError,
    );
  };
}
