import { useQueries } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { suggestedMapping } from '../../domain/activities/activity-mapping.ts';
import type { Collection } from '../../domain/collections.ts';
import type { PlatformInfo } from '../../domain/connections.ts';
import { readOptions, useWrite } from '../client/hooks.ts';
import { DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';
import { SettingFields } from './access-fields.tsx';
import type { ConnectionDialogProps } from './connection-dialogs.tsx';
import { MappingFields } from './mapping-fields.tsx';

interface SettingsDialogProps extends ConnectionDialogProps {
  readonly platform: PlatformInfo;
}

export function SettingsDialog(props: SettingsDialogProps): ReactNode {
  const { name, collections } = props.connection;
  const described = useQueries({
    // The form starts from these once, and would drop a mapped field that an old answer lacks.
    queries: collections.map(({ connectionId, collectionId }) => ({
      ...readOptions('getCollection', { connectionId, collectionId }),
      refetchOnMount: 'always' as const,
    })),
    combine: (results) => ({
      data: results.every(({ data, isFetchedAfterMount }) => data && isFetchedAfterMount)
        ? results.flatMap(({ data }) => data ?? [])
        : undefined,
      error: results.find(({ error }) => error)?.error ?? null,
      refetch: () => Promise.all(results.map((result) => result.refetch())),
    }),
  });
  const [isEdited, setIsEdited] = useState(false);
  return (
    <GuardedDialog title={`Configure ${name}`} isEdited={isEdited} onClose={props.onClose}>
      <Loaded query={described}>
        {(all) => <SettingsForm {...props} collections={all} onEdit={() => setIsEdited(true)} />}
      </Loaded>
    </GuardedDialog>
  );
}

interface SettingsFormProps extends SettingsDialogProps {
  readonly collections: readonly Collection[];
  readonly onEdit: () => void;
}

function SettingsForm({
  connection,
  platform,
  collections,
  onEdit,
  onClose,
}: SettingsFormProps): ReactNode {
  const [value, setValue] = useState(() =>
    platform.mapsActivities
      ? suggestedMapping(collections, connection.settings)
      : connection.settings,
  );
  const onChange = (changed: typeof value): void => {
    setValue(changed);
    onEdit();
  };
  const update = useWrite('updateConnection', onClose);
  return (
    <DialogForm
      onSubmit={() => update.mutate({ connectionId: connection.id, settings: value })}
      error={update.error}
      actions={saveActions('Test and save', update.isPending, onClose)}
    >
      {platform.mapsActivities && <MappingFields {...{ collections, value, onChange }} />}
      <SettingFields {...{ platform, value, onChange }} />
    </DialogForm>
  );
}
