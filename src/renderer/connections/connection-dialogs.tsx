import { useState, type ReactNode } from 'react';
import { toProblem } from '../../domain/errors.ts';
import { counted } from '../../domain/wording.ts';
import type { ConnectionView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { ConfirmDialog, DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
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
  const [initial] = useState<Access>({ url, settings, secrets: {} });
  const [access, setAccess] = useState(initial);
  const toast = useToast();
  const update = useWrite('updateConnection', () => {
    toast('The new credentials work, and are saved.');
    onClose();
  });
  const isAsking = update.error !== null && toProblem(update.error).code === 'other-user';
  return (
    <GuardedDialog title="Replace credentials" isEdited={access !== initial} onClose={onClose}>
      <DialogForm
        onSubmit={() => update.mutate({ connectionId, ...access })}
        error={isAsking ? null : update.error}
        actions={saveActions('Test and save', update.isPending, onClose)}
      >
        <p className="muted">
          {platform?.credentialsHelp} Your records and unsent work stay as they are.
        </p>
        {platform && <AccessFields platform={platform} value={access} onChange={setAccess} />}
      </DialogForm>
      {isAsking && (
        <ConfirmDialog
          title="Send unsent work in another name?"
          confirmLabel="Replace and send"
          keepLabel="Go back"
          onConfirm={() => update.mutate({ connectionId, ...access, sendAsNewUser: true })}
          onClose={update.reset}
        >
          <p>{update.error?.message}</p>
          <p className="muted">To avoid that, sync first with the credentials you have now.</p>
        </ConfirmDialog>
      )}
    </GuardedDialog>
  );
}

export function CollectionsDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, collections } = connection;
  const [initial] = useState(() =>
    collections.filter(({ mirrored }) => !mirrored).map(({ collectionId }) => collectionId),
  );
  const [excluded, setExcluded] = useState(initial);
  const update = useWrite('updateConnection', onClose);
  return (
    <GuardedDialog title="Choose collections" isEdited={excluded !== initial} onClose={onClose}>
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
          collections={collections.map((each) => ({ ...each, id: each.collectionId }))}
          neededId={connection.mapping?.collectionId ?? connection.settings.deliverTo}
          excluded={excluded}
          onChange={setExcluded}
        />
      </DialogForm>
    </GuardedDialog>
  );
}

export function RemoveDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, name, platformTitle, unsent } = connection;
  const remove = useWrite('removeConnection', onClose);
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
