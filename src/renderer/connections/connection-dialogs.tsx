import { useState, type ReactNode } from 'react';
import { counted } from '../../domain/wording.ts';
import type { ConnectionView } from '../../engine/views.ts';
import { useCommand, useRead } from '../client/hooks.ts';
import { ConfirmDialog, Dialog, DialogForm, saveActions } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { useToast } from '../ui/toasts.tsx';
import { AccessFields, type Access } from './access-fields.tsx';
import { CollectionChoices } from './collection-choices.tsx';

export interface ConnectionDialogProps {
  readonly connection: ConnectionView;
  readonly onClose: () => void;
}

export function CredentialsDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, url, settings } = connection;
  const platform = useRead('listPlatforms').data?.find(({ id }) => id === connection.platform);
  const [access, setAccess] = useState<Access>({ url, settings, secrets: {} });
  const toast = useToast();
  const update = useCommand('updateConnection', () => {
    toast('The new credentials work, and are saved.');
    onClose();
  });
  return (
    <Dialog title="Replace credentials" onClose={onClose}>
      <DialogForm
        onSubmit={() => update.mutate({ connectionId, ...access })}
        error={update.error}
        actions={saveActions('Test and save', update.isPending, onClose)}
      >
        <p className="muted">
          {platform?.credentialsHelp} Your records and unsent work stay as they are.
        </p>
        {platform && <AccessFields platform={platform} value={access} onChange={setAccess} />}
      </DialogForm>
    </Dialog>
  );
}

export function CollectionsDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, collections } = connection;
  const [excluded, setExcluded] = useState(() =>
    collections.filter(({ mirrored }) => !mirrored).map(({ collectionId }) => collectionId),
  );
  const update = useCommand('updateConnection', onClose);
  return (
    <Dialog title="Choose collections" onClose={onClose}>
      <DialogForm
        onSubmit={() => update.mutate({ connectionId, excluded })}
        error={update.error}
        actions={saveActions('Save', update.isPending, onClose)}
      >
        <p className="muted">
          A collection you leave out is removed from this computer only. Nothing changes in{' '}
          {connection.platformTitle}.
        </p>
        <CollectionChoices
          collections={collections.map(({ collectionId, title }) => ({ id: collectionId, title }))}
          neededId={connection.mapping?.collectionId}
          excluded={excluded}
          onChange={setExcluded}
        />
      </DialogForm>
    </Dialog>
  );
}

export function RemoveDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, name, platformTitle, unsent } = connection;
  const remove = useCommand('removeConnection', onClose);
  return (
    <ConfirmDialog
      title={`Remove ${name}?`}
      confirmLabel={unsent > 0 ? 'Remove and lose unsent work' : 'Remove'}
      keepLabel="Keep it"
      progress={remove}
      onConfirm={() => remove.mutate({ connectionId, discardUnsent: unsent > 0 })}
      onClose={onClose}
    >
      <p>
        Its records and credentials are deleted from this computer. Nothing changes in{' '}
        {platformTitle}.
      </p>
      {unsent > 0 && (
        <Notice tone="warning" title={`${counted(unsent, 'unsent change')} will be lost`}>
          This work exists nowhere else. Sync first to keep it.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
