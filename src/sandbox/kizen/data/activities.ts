import { uuidSeries } from '../../kit/random.ts';
import type { Foundation } from '../../kit/sandbox.ts';
import type { LoggedActivity, Plan, ScheduledActivity } from '../model.ts';
import { seedActivities } from '../seed/activities.ts';
import { toIso } from '../time.ts';

interface Shelf<T> {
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
  readonly scheduled: Shelf<ScheduledActivity>;
  readonly logged: Shelf<LoggedActivity>;
  readonly schedule: (draft: ScheduledDraft) => ScheduledActivity;
  /** Also completes the scheduled activity that the draft names. */
  readonly log: (draft: LoggedDraft) => LoggedActivity;
}

function openShelf<T extends { readonly id: string }>(
  { state, origin }: Foundation,
  name: string,
  seeded: readonly T[],
): Shelf<T> {
  const saved = state.table<T | null>(name);
  const ids = uuidSeries(origin.seed, name);
  // A deleted item stays as null, so the size never shrinks and no id is given out twice.
  const items = new Map<string, T | null>([
    ...seeded.map((item) => [item.id, item] as const),
    ...saved.rows,
  ]);
  const set = (id: string, item: T | null): void => {
    items.set(id, item);
    saved.set(id, item);
  };
  return {
    all: () => [...items.values()].filter((item) => item !== null),
    get: (id) => items.get(id) ?? undefined,
    put: (item) => {
      set(item.id, item);
      return item;
    },
    remove: (id) => {
      set(id, null);
    },
    nextId: () => ids.at(items.size),
  };
}

export function openActivities(plan: Plan, foundation: Foundation): Activities {
  const seeded = seedActivities(plan);
  const scheduled = openShelf(foundation, 'scheduled', seeded.scheduled);
  const logged = openShelf(foundation, 'logged', seeded.logged);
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
