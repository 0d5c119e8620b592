import { CalendarPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Ref } from '../../domain/values.ts';
import { useOpenForm } from '../drafts/open-form.ts';
import { newActivity } from '../schedule/openings.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';

export interface Finished {
  readonly title: string;
  readonly connectionId: string;
  readonly links: readonly Ref[];
  /** What becomes of it now. */
  readonly message: string;
  readonly warnings: readonly string[];
}

export function FollowUpDialog(props: Finished & { readonly onClose: () => void }): ReactNode {
  const { title, connectionId, links, message, warnings, onClose } = props;
  const open = useOpenForm();
  const schedule = (): void => {
    onClose();
    open(newActivity({ connectionId, links }));
  };
  return (
    <Dialog role="alertdialog" title={title} onClose={onClose}>
      <DialogForm
        onSubmit={schedule}
        error={null}
        actions={
          <>
            <Button onPress={onClose}>Done</Button>
            <Button autoFocus type="submit" variant="primary" icon={CalendarPlus}>
              Schedule follow-up
            </Button>
          </>
        }
      >
        <p>{message}</p>
        {warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      </DialogForm>
    </Dialog>
  );
}
