import { agendaHandlers } from './features/agenda/handlers.ts';
import { bookmarkReadHandlers } from './features/records/bookmark-handlers.ts';
import { filterHandlers } from './features/queries/filter-handlers.ts';
import { recordHandlers } from './features/records/handlers.ts';
import { reportHandlers } from './features/queries/report-handlers.ts';
import { searchHandlers } from './features/search/handlers.ts';
import { timelineHandlers } from './features/records/timeline-handlers.ts';
import { sourceHandlers, viewHandlers } from './features/queries/view-handlers.ts';
import { inLane } from './runtime/readers/lanes.ts';

/** The reader threads load this file and not the rest of the engine, which keeps them small. */
export const readHandlers = {
  ...inLane('quick', recordHandlers),
  ...inLane('quick', bookmarkReadHandlers),
  ...inLane('quick', searchHandlers),
  ...inLane('quick', timelineHandlers),
  ...inLane('quick', agendaHandlers),
  ...inLane('quick', sourceHandlers),
  ...inLane('slow', viewHandlers),
  ...inLane('slow', reportHandlers),
  ...inLane('slow', filterHandlers),
};
