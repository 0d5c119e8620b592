import { useMatch } from 'react-router';
import { useRead } from '../client/hooks.ts';
import { useOpenForm } from '../drafts/open-form.ts';
import { useShortcut } from '../ui/use-shortcut.ts';
import { startOn } from './activity-form.ts';
import { newActivity } from './openings.ts';

/** Opens quick scheduling, linked to the record that is on screen if there is one. */
export function QuickKey(): null {
  const match = useMatch('/records/:connectionId/:collectionId/:id');
  const { connectionId = '', collectionId = '', id = '' } = match?.params ?? {};
  const record = useRead('getRecord', { connectionId, collectionId, id }, { enabled: id !== '' });
  const open = useOpenForm();
  useShortcut('q', () => open(newActivity(record.data ? startOn(record.data) : undefined, true)));
  return null;
}
