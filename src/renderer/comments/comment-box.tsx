import { useEffect, useState, type ReactNode } from 'react';
import type { NoteDraft } from '../../domain/drafts.ts';
import type { RecordAddress } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { keptOr } from '../drafts/open-form.ts';
import { useDraft, type Opening } from '../drafts/use-draft.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useToast } from '../ui/toasts.tsx';
import './comments.css';
import { addressOf, newNoteDraft } from './note-draft.ts';

/** Key it by the record, so that a draft does not follow the user to another. */
export function CommentBox({ address }: { readonly address: RecordAddress }): ReactNode {
  const record = useRead('getRecord', address).data;
  const [opening, setOpening] = useState<Opening<NoteDraft> | null>(null);
  const [error, setError] = useState<Error | null>(null);
  useEffect(() => {
    if (!record || opening) return;
    keptOr(newNoteDraft('comment', record)).then(
      (found) => setOpening((current) => current ?? found),
      setError,
    );
  }, [record, opening]);
  return opening ? <CommentField {...opening} /> : <ErrorNotice error={error} />;
}

function CommentField(opening: Opening<NoteDraft>): ReactNode {
  const { draft, error, change, finish, restart } = useDraft(opening);
  const { id: draftId, note: text } = draft;
  const address = addressOf(draft);
  const toast = useToast();
  const add = useWrite('addComment', ({ warnings }) => {
    if (warnings.length > 0) toast(warnings.join(' '), { sticky: true });
    restart({ ...draft, id: crypto.randomUUID(), note: '' });
  });
  const offers = useRead('getOffers', address).data;
  if (!offers?.canComment && !text) return null;
  const isBlank = text.trim() === '';
  const save = (): void => {
    if (!isBlank) finish(() => add.mutateAsync({ ...address, text, draftId }));
  };
  return (
    <div className="comment-box">
      <TextField
        label="Comment"
        placeholder="Write a comment"
        rows={2}
        value={text}
        isReadOnly={add.isPending}
        onChange={(note) => change((old) => ({ ...old, note }))}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) save();
          else event.continuePropagation();
        }}
      />
      <ErrorNotice error={add.error ?? error} />
      <Button size="small" isDisabled={isBlank} isPending={add.isPending} onPress={save}>
        Add comment
      </Button>
    </div>
  );
}
