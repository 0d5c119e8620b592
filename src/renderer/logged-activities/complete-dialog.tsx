import { useState, type ReactNode } from 'react';
import { closingAction } from '../../domain/logged-activities/completion.ts';
import type { EventView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DialogForm, DraftDialog, saveActions } from '../ui/dialog.tsx';
import { TextField } from '../ui/text-field.tsx';
import type { Finished } from './follow-up-dialog.tsx';

interface CompleteDialogProps {
  readonly event: EventView;
  readonly onSaved: (finished: Finished) => void;
  readonly onClose: () => void;
}

/** For an activity that is only a record with a done field. */
export function CompleteDialog({ event, onSaved, onClose }: CompleteDialogProps): ReactNode {
  const { connectionId, collectionId, id, title, links, connectionName } = event;
  const [note, setNote] = useState('');
  const collection = useRead('getCollection', { connectionId, collectionId }).data;
  const takesNote = collection && (collection.event?.note ?? closingAction(collection));
  const complete = useWrite('completeActivity', ({ warnings }) => {
    const message = `Saved on this computer. It goes to ${connectionName} with the next sync.`;
    onSaved({ title: `${title} completed`, connectionId, links, message, warnings });
  });
  const save = (): void => {
    if (!complete.isPending) complete.mutate({ connectionId, collectionId, id, note });
  };
  return (
    <DraftDialog title={`Complete ${title}`} isEdited={note !== ''} onClose={onClose}>
      <DialogForm
        onSubmit={save}
        error={complete.error}
        actions={saveActions('Complete', complete.isPending, onClose)}
      >
        <p className="muted">It will be marked done in {connectionName}.</p>
        {takesNote && (
          <TextField autoFocus label="How did it go?" rows={4} value={note} onChange={setNote} />
        )}
      </DialogForm>
    </DraftDialog>
  );
}
