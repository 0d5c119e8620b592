/**
 * What may now read differently. `session`: which profile is open. `connections`: connections,
 * collections and settings. `records`: lists, records, timelines, the agenda and search.
 */
export type Topic = 'session' | 'connections' | 'records' | 'outbox' | 'status';

export interface EngineEvent {
  readonly type: 'changed';
  readonly topics: readonly Topic[];
}
