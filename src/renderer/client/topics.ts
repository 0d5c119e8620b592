import type { Topic } from '../../engine/index.ts';
import type { Method } from './bridge.ts';

/** Each call that only reads, with the topics that can change its answer. */
export const TOPICS = {
  getSession: [],
  listPlatforms: [],
  getDesktop: ['time'],
  listBookmarks: ['bookmarks', 'connections', 'records'],
  getRecovery: ['connections'],
  getSettings: ['connections'],
  listSettings: ['connections'],
  listFieldChoices: ['connections'],
  getSystemProblem: ['connections'],
  getCollection: ['connections'],
  getTeam: ['connections'],
  getScheduling: ['connections'],
  getLogging: ['connections'],
  getDeliveryOptions: ['connections'],
  listDrafts: ['drafts', 'connections'],
  listConnections: ['connections', 'records', 'outbox'],
  listSources: ['connections'],
  listSavedQueries: ['connections'],
  getViewPage: ['connections', 'records', 'time'],
  countView: ['connections', 'records', 'time'],
  runReport: ['connections', 'records', 'time'],
  parseRlx: ['connections'],
  printRlx: ['connections'],
  getRecord: ['records'],
  getPackActions: ['connections', 'records', 'time'],
  getPack: ['connections'],
  listOfferedPacks: [],
  getOffers: ['connections', 'records'],
  getDocuments: ['connections', 'records'],
  refreshDocuments: [],
  getRelated: ['records'],
  getTimeline: ['records', 'time'],
  getAgenda: ['records', 'time'],
  countAgenda: ['records', 'time'],
  getDatedToday: ['records', 'time'],
  getCalendar: ['records', 'time'],
  findOverlaps: ['records'],
  listAgendaOwners: ['connections'],
  search: ['records'],
  suggestSearch: ['records'],
  getOutboxPages: ['outbox', 'records'],
  getEntry: ['outbox', 'records'],
  listOutboxHistory: ['outbox'],
  getExportProgress: ['export'],
  getCheckupProgress: ['checkup'],
  getStatus: ['status', 'outbox'],
  getListener: ['webhooks'],
  getWebhook: ['webhooks', 'status'],
} as const satisfies Partial<Record<Method, readonly Topic[]>>;

export type ReadMethod = keyof typeof TOPICS;

/** Reads that may go through a whole collection, and so are not repeated for every page of a pull. */
export const HEAVY: readonly ReadMethod[] = [
  'getViewPage',
  'countView',
  'runReport',
  'suggestSearch',
];
