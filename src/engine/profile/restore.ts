import { restoreJournal, type Restored } from '../../store/recovery/restore-journal.ts';
import type { Host } from '../runtime/host.ts';
import { openSupportLog } from './support-log/support-log.ts';
import type { Profile } from './profile.ts';

export function restoreBackup(
  { dir, databaseKey }: Pick<Profile, 'dir' | 'databaseKey'>,
  host: Host,
): Restored {
  const restored = restoreJournal(dir, { key: databaseKey, nativeBinding: host.sqliteBinding });
  openSupportLog(dir, host.clock).note({ event: 'journal-restored' });
  return restored;
}
