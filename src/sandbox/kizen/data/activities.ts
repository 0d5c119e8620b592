import { uuidSeries } from '../../kit/random.ts';
import type { Foundation } from '../../kit/sandbox.ts';
import { openShelf } from '../../kit/shelf.ts';
import type { LoggedActivity, Plan, ScheduledActivity } from '../model.ts';
import { seedActivities } from '../seed/activities.ts';
import { toIso } from '../time.ts';

interface ActivityList<T> {
  readonly all: () => T[];
  readonly get: (id: string) => T | undefined;
  readonly put: (item: T) => T;
  readonly remove: (id: string) => void;
  readonly nextId: () => string;
}

type Draft<T, Needed extends keyof T> = Pick<T, Needed> & Partial<Omit<T, 'id'>>;
export type ScheduledDraft = Draft<ScheduledActivity, 'type' | 'due'>;
export type LoggedDraft = Draft<LoggedActivity, 'type' | 'employeeId'>;

export interface Activities {
  readonly scheduled: ActivityList<ScheduledActivity>;
  readonly logged: ActivityList<LoggedActivity>;
  readonly schedule: (draft: ScheduledDraft) => ScheduledActivity;
  /** Also completes the scheduled activity that the draft names. */
  readonly log: (draft: LoggedDraft) => LoggedActivity;
}

function openList<T extends { readonly id: string }>(
  { state, origin }: Foundation,
  name: string,
  seeded: readonly T[],
): ActivityList<T> {
  const { rows, written, set } = openShelf(
    state,
    name,
    seeded.map((item) => [item.id, item] as const),
  );
  const ids = uuidSeries(origin.seed, name);
  return {
    all: () => [...rows.values()],
    get: (id) => rows.get(id),
    put: (item) => {
      set(item.id, item);
      return item;
    },
    remove: (id) => {
      set(id, null);
    },
    nextId: () => ids.at(seeded.length + written()),
  };
}

export function openActivities(
  plan: Plan,
  foundation: Foundation,
  editableLogs: number,
): Activities {
  const seeded = seedActivities(plan, editableLogs);
  const scheduled = openList(foundation, 'scheduled', seeded.scheduled);
  const logged = openList(foundation, 'logged', seeded.logged);
  return {
    scheduled,
    logged,
    schedule: (draft) =>
      scheduled.put({
        id: scheduled.nextId(),
        type: draft.type,
        note: draft.note ?? '',
        due: draft.due,
        originalDue: draft.originalDue ?? draft.due,
        created: draft.created ?? toIso(foundation.now()),
        employeeId: draft.employeeId ?? null,
        roleId: draft.roleId ?? null,
        links: draft.links ?? [],
        reminders: draft.reminders ?? [],
        mentions: draft.mentions ?? [],
        completedAt: draft.completedAt ?? null,
        loggedId: draft.loggedId ?? null,
      }),
    log: (draft) => {
      const entry = logged.put({
        id: logged.nextId(),
        type: draft.type,
        notes: draft.notes ?? '',
        loggedAt: draft.loggedAt ?? toIso(foundation.now()),
        employeeId: draft.employeeId,
        links: draft.links ?? [],
        values: draft.values ?? {},
        mentions: draft.mentions ?? [],
        scheduledId: draft.scheduledId ?? null,
      });
      const planned = scheduled.get(entry.scheduledId ?? '');
      if (planned) scheduled.put({ ...planned, completedAt: entry.loggedAt, loggedId: entry.id });
      return entry;
    },
  };
}
