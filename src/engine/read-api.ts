import { agendaHandlers } from './features/agenda.ts';
import { bookmarkReadHandlers } from './features/bookmarks.ts';
import { filterHandlers } from './features/filter.ts';
import { recordHandlers } from './features/records.ts';
import { reportHandlers } from './features/reports.ts';
import { searchHandlers } from './features/search.ts';
import { timelineHandlers } from './features/timeline.ts';
import { sourceHandlers, viewHandlers } from './features/views.ts';
import { inLane } from './readers/lanes.ts';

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
