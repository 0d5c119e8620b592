import { readSetting, writeSetting } from './settings.ts';
import type { JournalDb } from './tables.ts';

const KEY = 'platformTime';

/** What the platform's own clock said lately. The true time is no earlier. */
export function platformTimeOf(db: JournalDb, connectionId: string): number | null {
  const time = readSetting(db, connectionId, KEY);
  return typeof time === 'number' ? time : null;
}

export function savePlatformTime(db: JournalDb, connectionId: string, time: number): void {
  writeSetting(db, connectionId, KEY, time);
}
