import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { DialogForm, GuardedDialog } from '../ui/dialog.tsx';
import { useToast } from '../ui/toasts.tsx';
import './drafts.css';
import { useDiscardDraft } from './use-discard-draft.ts';
import type { KeptDraft, Opening } from './use-draft.ts';

interface DraftProps {
  readonly kept: Opening & Pick<KeptDraft, 'error'>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Closing it keeps the draft. It asks first only when the draft could not be written. */
export function DraftDialog(props: DraftProps & { readonly title: string }): ReactNode {
  const { title, kept, onClose, children } = props;
  const toast = useToast();
  const close = (): void => {
    if (kept.isKept && !kept.error)
      toast('Draft kept. You will find it in Today.', { topic: 'draft' });
    onClose();
  };
  return (
    <GuardedDialog title={title} isEdited={kept.error !== null} onClose={close}>
      {children}
    </GuardedDialog>
  );
}

interface DraftFormProps extends DraftProps {
  readonly saveLabel: string;
  readonly saving: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSubmit: () => void;
}

export function DraftForm(props: DraftFormProps): ReactNode {
  const { kept, saving, onClose } = props;
  const discard = useDiscardDraft();
  const throwAway = (): void => {
    onClose();
    discard(kept);
  };
  return (
    <DialogForm
      onSubmit={props.onSubmit}
      error={saving.error ?? kept.error}
      actions={
        <>
          <span className="field-help draft-kept" role="status">
            {kept.isKept && !kept.error && 'Draft saved'}
          </span>
          <Button onPress={throwAway}>{kept.isKept ? 'Discard draft' : 'Cancel'}</Button>
          <Button type="submit" variant="primary" isPending={saving.isPending}>
            {props.saveLabel}
          </Button>
        </>
      }
    >
      {props.children}
    </DialogForm>
  );
}
