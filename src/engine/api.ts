import { activityHandlers } from './features/activities.ts';
import { commentHandlers } from './features/comments.ts';
import { connectionHandlers } from './features/connections.ts';
import { editHandlers } from './features/edits.ts';
import { outboxHandlers } from './features/outbox.ts';
import { recordHandlers } from './features/records.ts';
import { recoveryHandlers } from './features/recovery.ts';
import { searchHandlers } from './features/search.ts';
import { settingsHandlers } from './features/settings.ts';
import { syncHandlers } from './features/sync.ts';
import { timelineHandlers } from './features/timeline.ts';
import type { ApiOf } from './handlers.ts';

export const engineHandlers = {
  ...activityHandlers,
  ...commentHandlers,
  ...connectionHandlers,
  ...editHandlers,
  ...outboxHandlers,
  ...recordHandlers,
  ...recoveryHandlers,
  ...searchHandlers,
  ...settingsHandlers,
  ...syncHandlers,
  ...timelineHandlers,
};

export type EngineApi = ApiOf<typeof engineHandlers>;
