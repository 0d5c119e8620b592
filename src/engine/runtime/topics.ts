/**
 * What has changed, so that screens know which reads to repeat. `session`: which profile is open. `connections`: connections,
 * collections and settings. `records`: lists, records, timelines, the agenda and search.
 * `time`: a minute passed, so what is overdue or "5 min ago" may have moved. `export`: its progress.
 * `drafts`: the drafts of forms. `settings`: someone changed one.
 * `webhooks`: the listener's state, or a call to it. `checkup`: the progress of a connection's checks.
 * `bookmarks`: recent and pinned records. `request`: the main process holds one for the window.
 */
export type Topic =
  | 'session'
  | 'connections'
  | 'records'
  | 'outbox'
  | 'status'
  | 'time'
  | 'export'
  | 'checkup'
  | 'bookmarks'
  | 'settings'
  | 'request'
  | 'webhooks'
  | 'drafts';

export interface EngineEvent {
  readonly type: 'changed';
  readonly topics: readonly Topic[];
}
