import type { Topic } from '../../engine/events.ts';
import type { Method } from './bridge.ts';

/** Each call that only reads, with the topics that can change its answer. */
export const TOPICS = {
  getSession: [],
  listPlatforms: [],
  getRecovery: ['connections'],
  getSettings: ['connections'],
  getCollection: ['connections'],
  getTeam: ['connections'],
  getScheduling: ['connections'],
  listConnections: ['connections', 'records', 'outbox'],
  listRecords: ['records'],
  getRecord: ['records'],
  getOffers: ['connections', 'records'],
  getRelated: ['records'],
  getTimeline: ['records', 'time'],
  getAgenda: ['records', 'time'],
  search: ['records'],
  listOutbox: ['outbox', 'records'],
  listOutboxHistory: ['outbox'],
  getExportProgress: ['export'],
  getStatus: ['status', 'outbox'],
} as const satisfies Partial<Record<Method, readonly Topic[]>>;

export type ReadMethod = keyof typeof TOPICS;
