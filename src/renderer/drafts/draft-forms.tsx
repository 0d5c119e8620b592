import { useState, type ReactNode } from 'react';
import { NoteDialog } from '../comments/note-dialog.tsx';
import { RecordDialog } from '../edit/record-dialog.tsx';
import { FollowUpDialog, type Finished } from '../logged-activities/follow-up-dialog.tsx';
import { LogDialog } from '../logged-activities/log-dialog.tsx';
import { ScheduleDialog } from '../schedule/schedule-dialog.tsx';
import { OpenFormContext } from './open-form.ts';
import type { Opening } from './use-draft.ts';

interface FormProps extends Opening {
  readonly onSaved: (finished: Finished) => void;
  readonly onClose: () => void;
}

function Form({ draft, ...props }: FormProps): ReactNode {
  switch (draft.form) {
    case 'log':
      return <LogDialog draft={draft} {...props} />;
    case 'schedule':
      return <ScheduleDialog draft={draft} {...props} />;
    case 'record':
      return <RecordDialog draft={draft} {...props} />;
    case 'comment':
    case 'complete':
      return <NoteDialog draft={draft} {...props} />;
  }
}

/** Holds the forms above the screens, so that a sync that moves or removes a row cannot close one. */
export function DraftForms({ children }: { readonly children: ReactNode }): ReactNode {
  const [opening, setOpening] = useState<Opening | null>(null);
  const [finished, setFinished] = useState<Finished | null>(null);
  // A save may finish after its form was closed and another opened.
  const onClose = (): void => setOpening((current) => (current === opening ? null : current));
  const onSaved = (next: Finished): void => {
    onClose();
    setFinished(next);
  };
  return (
    <OpenFormContext value={setOpening}>
      {children}
      {opening && <Form key={opening.draft.id} {...opening} {...{ onSaved, onClose }} />}
      {finished && <FollowUpDialog {...finished} onClose={() => setFinished(null)} />}
    </OpenFormContext>
  );
}
