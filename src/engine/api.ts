import { activityHandlers } from './features/activities.ts';
import { commandHandlers } from './features/commands.ts';
import { bookmarkHandlers } from './features/bookmarks.ts';
import { agendaCommandHandlers } from './features/agenda-commands.ts';
import { commentHandlers } from './features/comments.ts';
import { connectionHandlers } from './features/connections.ts';
import { documentHandlers } from './features/documents.ts';
import { editHandlers } from './features/edits.ts';
import { exportHandlers } from './features/exports.ts';
import { loggingHandlers } from './features/logging.ts';
import { outboxHandlers } from './features/outbox.ts';
import { packHandlers } from './features/packs.ts';
import { recoveryHandlers } from './features/recovery.ts';
import { reminderHandlers } from './features/reminders.ts';
import { savedQueryHandlers } from './features/saved-queries.ts';
import { settingsHandlers } from './features/settings.ts';
import { syncHandlers } from './features/sync.ts';
import { webhookHandlers } from './features/webhooks.ts';
import type { ApiOf } from './handlers.ts';
import { upkeepHandlers } from './query/upkeep.ts';
import { readHandlers } from './read-api.ts';

export const engineHandlers = {
  // A handler that takes only a ReadContext goes in read-api.ts, as `...inLane('quick', handlers)`,
  // or 'slow' if it may take seconds. It then runs on a reader thread, in one snapshot.
  ...readHandlers,
  ...activityHandlers,
  ...commandHandlers,
  ...bookmarkHandlers,
  ...agendaCommandHandlers,
  ...commentHandlers,
  ...connectionHandlers,
  ...documentHandlers,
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
  ...upkeepHandlers,
  ...webhookHandlers,
};

export type EngineApi = ApiOf<typeof engineHandlers>;
