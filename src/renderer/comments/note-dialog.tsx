import type { ReactNode } from 'react';
import { draftHeading, type NoteDraft } from '../../domain/drafts.ts';
import { closingAction } from '../../domain/logged-activities/completion.ts';
import { call } from '../client/bridge.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DraftDialog, DraftForm } from '../drafts/draft-dialog.tsx';
import { useDraft, type Opening } from '../drafts/use-draft.ts';
import type { Finished } from '../logged-activities/follow-up-dialog.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import { addressOf } from './note-draft.ts';

interface NoteDialogProps extends Opening<NoteDraft> {
  readonly onSaved: (finished: Finished) => void;
  readonly onClose: () => void;
}

/** Completes an activity that is only a record with a done field, or goes on with a comment. */
export function NoteDialog({ onSaved, onClose, ...opening }: NoteDialogProps): ReactNode {
  const kept = useDraft(opening);
  const { id: draftId, connectionId, collectionId, title, note } = kept.draft;
  const address = addressOf(kept.draft);
  const isComment = kept.draft.form === 'comment';
  const collection = useRead('getCollection', { connectionId, collectionId }).data;
  const name = useRead('listConnections').data?.find(({ id }) => id === connectionId)?.name;
  const takesNote =
    opening.isKept || (collection && (collection.event?.note ?? closingAction(collection)));

  const toastSaved = useSavedToast();
  const comment = useWrite('addComment', ({ warnings }) => {
    toastSaved('Comment added.', warnings);
    onClose();
  });
  const complete = useWrite('completeActivity', async ({ record, warnings }) => {
    const message = `Saved on this computer. It goes to ${record.connectionName} with the next sync.`;
    // It is saved, so a follow-up without links is better than an error.
    const links = await call('getLiveLinks', address).catch(() => []);
    onSaved({ title: `${title} completed`, connectionId, links, message, warnings });
  });
  const save = (): Promise<unknown> =>
    isComment
      ? comment.mutateAsync({ ...address, text: note, draftId })
      : complete.mutateAsync({ ...address, note, draftId });
  return (
    <DraftDialog {...{ kept, onClose }} title={draftHeading(kept.draft)}>
      <DraftForm
        {...{ kept, onClose }}
        saveLabel={isComment ? 'Add comment' : 'Complete'}
        saving={isComment ? comment : complete}
        onSubmit={() => kept.finish(save)}
      >
        {!isComment && <p className="muted">It will be marked done in {name}.</p>}
        {takesNote && (
          <TextField
            autoFocus
            label={isComment ? 'Comment' : 'How did it go?'}
            rows={4}
            value={note}
            onChange={(typed) => kept.change((old) => ({ ...old, note: typed }))}
          />
        )}
      </DraftForm>
    </DraftDialog>
  );
}
