import { agendaHandlers } from '../features/agenda/handlers.ts';
import { bookmarkReadHandlers } from '../features/records/bookmark-handlers.ts';
import { draftReadHandlers } from '../features/drafts/handlers.ts';
import { filterHandlers } from '../features/queries/filter-handlers.ts';
import { recordHandlers } from '../features/records/handlers.ts';
import { reportHandlers } from '../features/queries/report-handlers.ts';
import { searchHandlers } from '../features/search/handlers.ts';
import { timelineHandlers } from '../features/records/timeline-handlers.ts';
import { sourceHandlers, viewHandlers } from '../features/queries/view-handlers.ts';
import type { ReadContext } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handlers.ts';

/** The handlers that declare a lane. Reader threads load only these, which keeps them small. */
export const readHandlers = {
  ...recordHandlers,
  ...bookmarkReadHandlers,
  ...draftReadHandlers,
  ...searchHandlers,
  ...timelineHandlers,
  ...agendaHandlers,
  ...sourceHandlers,
  ...viewHandlers,
  ...reportHandlers,
  ...filterHandlers,
} satisfies Handlers<ReadContext>;
