import { activityHandlers } from './features/activities/handlers.ts';
import { detailHandlers } from './features/records/detail-handlers.ts';
import { taskHandlers } from './features/tasks/handlers.ts';
import { bookmarkHandlers } from './features/records/bookmark-handlers.ts';
import { agendaWriteHandlers } from './features/agenda/write-handlers.ts';
import { checkupHandlers } from './features/checkup/handlers.ts';
import { commentHandlers } from './features/records/comment-handlers.ts';
import { connectionHandlers } from './features/connections/handlers.ts';
import { documentHandlers } from './features/documents/handlers.ts';
import { draftHandlers } from './features/drafts/handlers.ts';
import { editHandlers } from './features/records/edit-handlers.ts';
import { exportHandlers } from './features/export/handlers.ts';
import { loggingHandlers } from './features/logged-activities/handlers.ts';
import { outboxHandlers } from './features/outbox/handlers.ts';
import { packHandlers } from './features/packs/handlers.ts';
import { recoveryHandlers } from './profile/recovery-handlers.ts';
import { reminderHandlers } from './features/agenda/reminder-handlers.ts';
import { savedQueryHandlers } from './features/queries/saved-query-handlers.ts';
import { settingsHandlers } from './features/settings/handlers.ts';
import { syncHandlers } from './features/connections/sync-handlers.ts';
import { webhookHandlers } from './features/webhooks/handlers.ts';
import type { ApiOf } from './runtime/handlers.ts';
import { readHandlers } from './profile/read-api.ts';

export const engineHandlers = {
  ...readHandlers,
  ...activityHandlers,
  ...detailHandlers,
  ...taskHandlers,
  ...bookmarkHandlers,
  ...agendaWriteHandlers,
  ...checkupHandlers,
  ...commentHandlers,
  ...connectionHandlers,
  ...documentHandlers,
  ...draftHandlers,
  ...editHandlers,
  ...exportHandlers,
  ...loggingHandlers,
  ...outboxHandlers,
  ...packHandlers,
  ...recoveryHandlers,
  ...reminderHandlers,
  ...savedQueryHandlers,
  ...settingsHandlers,
  ...syncHandlers,
  ...webhookHandlers,
};

export type EngineApi = ApiOf<typeof engineHandlers>;
