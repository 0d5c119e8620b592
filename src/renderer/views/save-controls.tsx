import { hashKey, useQueryClient } from '@tanstack/react-query';
import { Bookmark, Copy, Ellipsis, Pencil, Trash2, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { viewOf, type SavedContent } from '../../domain/query/view.ts';
import type { SavedQueryView } from '../../engine/index.ts';
import { useWrite } from '../client/hooks.ts';
import { collectionPath, savedPath } from '../shell/paths.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog, DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
import { Menu } from '../ui/menu.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useToastOnError } from '../ui/toasts.tsx';

interface SaveControlsProps {
  /** What is on screen. */
  readonly content: SavedContent;
  readonly saved?: SavedQueryView;
  readonly onDiscard?: () => void;
}

function fingerprint(content: SavedContent): string {
  return hashKey([content.kind === 'view' ? content.view : content.report]);
}

export function SaveControls({ content, onDiscard, ...props }: SaveControlsProps): ReactNode {
  // A pack's list is saved as the user's own copy.
  const saved = props.saved?.isFromPack ? undefined : props.saved;
  const [dialog, setDialog] = useState<'create' | 'rename' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  const { kind } = content;
  const navigate = useNavigate();
  const client = useQueryClient();
  const toastOnError = useToastOnError();
  const create = useWrite('createSavedQuery', async (made) => {
    // Its page looks for it in this list.
    await client.invalidateQueries({ queryKey: ['listSavedQueries'] });
    await navigate(savedPath(made));
  });
  const update = useWrite('updateSavedQuery');
  const rename = useWrite('updateSavedQuery', close);
  const remove = useWrite('deleteSavedQuery', () =>
    navigate(kind === 'view' ? collectionPath(viewOf(content)) : '/reports', { replace: true }),
  );
  const isChanged = saved !== undefined && fingerprint(saved) !== fingerprint(content);
  return (
    <>
      {!saved && (
        <Button icon={Bookmark} onPress={() => setDialog('create')}>
          Save {kind}
        </Button>
      )}
      {isChanged && (
        <Button
          icon={Bookmark}
          isPending={update.isPending}
          onPress={() => update.mutate({ id: saved.id, content }, toastOnError)}
        >
          Save changes
        </Button>
      )}
      {saved && (
        <Menu
          actions={[
            ...(isChanged && onDiscard
              ? [{ label: 'Discard changes', icon: Undo2, run: onDiscard }]
              : []),
            { label: 'Rename…', icon: Pencil, run: () => setDialog('rename') },
            { label: `Save as a new ${kind}…`, icon: Copy, run: () => setDialog('create') },
            { label: 'Delete…', icon: Trash2, isDanger: true, run: () => setDialog('delete') },
          ]}
        >
          <Button icon={Ellipsis} aria-label={`Actions for this ${kind}`} />
        </Menu>
      )}
      {dialog === 'create' && (
        <NameDialog
          title={`Save ${kind}`}
          initial=""
          progress={create}
          onClose={close}
          onSave={(name) => create.mutate({ name, content })}
        />
      )}
      {saved && dialog === 'rename' && (
        <NameDialog
          title={`Rename ${kind}`}
          initial={saved.name}
          progress={rename}
          onClose={close}
          onSave={(name) => rename.mutate({ id: saved.id, name })}
        />
      )}
      {saved && dialog === 'delete' && (
        <ConfirmDialog
          title={`Delete “${saved.name}”?`}
          confirmLabel={`Delete ${kind}`}
          keepLabel="Keep it"
          progress={remove}
          onClose={close}
          onConfirm={() => remove.mutate({ id: saved.id })}
        >
          <p>Only the saved {kind} is deleted. Its records stay as they are.</p>
        </ConfirmDialog>
      )}
    </>
  );
}

interface NameDialogProps {
  readonly title: string;
  readonly initial: string;
  readonly progress: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSave: (name: string) => void;
  readonly onClose: () => void;
}

function NameDialog({ title, initial, progress, onSave, onClose }: NameDialogProps): ReactNode {
  const [name, setName] = useState(initial);
  return (
    <GuardedDialog title={title} isEdited={name !== initial} onClose={onClose}>
      <DialogForm
        onSubmit={() => {
          if (!progress.isPending) onSave(name);
        }}
        error={progress.error}
        actions={saveActions('Save', progress.isPending, onClose)}
      >
        <TextField
          label="Name"
          help="It appears in the sidebar, on this computer only."
          value={name}
          onChange={setName}
          maxLength={200}
          isRequired
          autoFocus
        />
      </DialogForm>
    </GuardedDialog>
  );
}
