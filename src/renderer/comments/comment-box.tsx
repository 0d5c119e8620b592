import type { ReactNode } from 'react';
import type { RecordAddress } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import './comments.css';
import { useTypedComment } from './typed-comments.ts';

/** Key it by the record, so that a draft does not follow the user to another. */
export function CommentBox({ address }: { readonly address: RecordAddress }): ReactNode {
  const [text, setText, forget] = useTypedComment(address);
  const add = useWrite('addComment', forget);
  const offers = useRead('getOffers', address).data;
  if (!offers?.canComment && !text) return null;
  const isBlank = text.trim() === '';
  const save = (): void => {
    if (!isBlank && !add.isPending) add.mutate({ ...address, text });
  };
  return (
    <div className="comment-box">
      <TextField
        label="Comment"
        placeholder="Write a comment"
        rows={2}
        value={text}
        isReadOnly={add.isPending}
        onChange={setText}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) save();
          else event.continuePropagation();
        }}
      />
      <ErrorNotice error={add.error} />
      <Button size="small" isDisabled={isBlank} isPending={add.isPending} onPress={save}>
        Add comment
      </Button>
    </div>
  );
}
