import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Dialog as AriaDialog, Form, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { Button } from './button.tsx';
import { ErrorNotice } from './notice.tsx';
import './overlays.css';
import { useUnsavedWork } from './use-unsaved-work.ts';

/** Leaving the screen would close its dialog, or leave it over the wrong page. */
export function isInDialog(): boolean {
  return document.querySelector('.scrim:not(.palette-scrim)') !== null;
}

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly role?: 'dialog' | 'alertdialog';
  readonly children: ReactNode;
}

/** Open while it is mounted. A click outside does not close it, so typed work is not lost. */
export function Dialog({ title, onClose, role = 'dialog', children }: DialogProps): ReactNode {
  return (
    <ModalOverlay isOpen onOpenChange={onClose} className="scrim">
      <Modal className={`modal modal-${role}`}>
        <AriaDialog role={role} className="dialog">
          <div className="dialog-header">
            <Heading slot="title">{title}</Heading>
            <Button variant="quiet" size="small" icon={X} aria-label="Close" onPress={onClose} />
          </div>
          {children}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

interface DialogFormProps {
  readonly onSubmit: () => void;
  readonly error: Error | null;
  readonly actions: ReactNode;
  readonly children: ReactNode;
}

/** The fields scroll; the error and the buttons stay in view. Ctrl or ⌘ with Enter submits. */
export function DialogForm({ onSubmit, error, actions, children }: DialogFormProps): ReactNode {
  return (
    <Form
      className="dialog-form"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <div
        className="dialog-body stack"
        onKeyDownCapture={(event) => {
          if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          event.stopPropagation();
          event.currentTarget.closest('form')?.requestSubmit();
        }}
      >
        {children}
      </div>
      <div className="dialog-footer stack">
        <ErrorNotice error={error} />
        <div className="dialog-actions">{actions}</div>
      </div>
    </Form>
  );
}

/** The usual `actions` of a `DialogForm`. */
export function saveActions(label: string, isPending: boolean, onClose: () => void): ReactNode {
  return (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" isPending={isPending}>
        {label}
      </Button>
    </>
  );
}

interface ConfirmProps {
  readonly title: string;
  readonly confirmLabel: string;
  readonly keepLabel: string;
  readonly onConfirm: () => void;
  readonly onClose: () => void;
  readonly progress?: { readonly isPending: boolean; readonly error: Error | null };
  readonly children: ReactNode;
}

/** Asks before something that cannot be undone. The safe answer has the focus. */
export function ConfirmDialog(props: ConfirmProps): ReactNode {
  return (
    <Dialog role="alertdialog" title={props.title} onClose={props.onClose}>
      <DialogForm
        onSubmit={() => {
          if (!props.progress?.isPending) props.onConfirm();
        }}
        error={props.progress?.error ?? null}
        actions={
          <>
            <Button autoFocus onPress={props.onClose}>
              {props.keepLabel}
            </Button>
            <Button type="submit" variant="danger" isPending={props.progress?.isPending}>
              {props.confirmLabel}
            </Button>
          </>
        }
      >
        {props.children}
      </DialogForm>
    </Dialog>
  );
}

/** For what has no draft, such as settings and secrets. It asks before an edit is thrown away. */
export function GuardedDialog(props: DialogProps & { readonly isEdited: boolean }): ReactNode {
  const { title, isEdited, onClose, children } = props;
  const [isLeaving, setIsLeaving] = useState(false);
  useUnsavedWork(() => isEdited);
  return (
    <Dialog title={title} onClose={isEdited ? () => setIsLeaving(true) : onClose}>
      {children}
      {isLeaving && (
        <ConfirmDialog
          title="Close without saving?"
          confirmLabel="Close without saving"
          keepLabel="Keep editing"
          onConfirm={onClose}
          onClose={() => setIsLeaving(false)}
        >
          <p>What you entered will be lost.</p>
        </ConfirmDialog>
      )}
    </Dialog>
  );
}
