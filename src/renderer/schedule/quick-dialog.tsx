import type { ReactNode } from 'react';
import { useMatch } from 'react-router';
import { useRead } from '../client/hooks.ts';
import { startOn } from './draft.ts';
import { ScheduleDialog } from './schedule-dialog.tsx';

/** Starts out linked to the record that is on screen, if there is one. */
export function QuickDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const match = useMatch('/records/:connectionId/:collectionId/:id');
  const { connectionId = '', collectionId = '', id = '' } = match?.params ?? {};
  const record = useRead('getRecord', { connectionId, collectionId, id }, { enabled: id !== '' });
  if (record.isLoading) return null;
  return (
    <ScheduleDialog
      isQuick
      start={record.data ? startOn(record.data) : undefined}
      onClose={onClose}
    />
  );
}
