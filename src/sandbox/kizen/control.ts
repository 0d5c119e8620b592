import { slice } from '../kit/sequence.ts';
import type { LoggedDraft, ScheduledDraft } from './data/activities.ts';
import type { Business } from './data/business.ts';
import type { Row } from './data/records.ts';
import {
  isEmpty,
  type LoggedActivity,
  type ObjectName,
  type ScheduledActivity,
  type Values,
} from './model.ts';
import { activityType } from './seed/activity-types.ts';
import { ME } from './seed/team.ts';
import { parseMicros, toIso } from './time.ts';

interface PlainRecord {
  readonly id: string;
  readonly title: string;
  readonly values: Values;
}

interface Stamp {
  /** An ISO 8601 time to store as `updated`, in place of the clock's. */
  readonly updated?: string;
}

/** What a third party can do and see. Values are stored unchecked, so tests can plant odd ones. */
export interface KizenControl {
  readonly fields: Business['fields'];
  readonly records: {
    readonly list: (object: ObjectName) => PlainRecord[];
    readonly get: (object: ObjectName, id: string) => PlainRecord | undefined;
    readonly add: (object: ObjectName, values: Values, stamp?: Stamp) => PlainRecord;
    /** `null` clears a field. */
    readonly edit: (object: ObjectName, id: string, values: Values, stamp?: Stamp) => PlainRecord;
    readonly archive: (object: ObjectName, id: string) => void;
    readonly unarchive: (object: ObjectName, id: string) => void;
  };
  readonly scheduled: {
    readonly list: () => ScheduledActivity[];
    readonly get: (id: string) => ScheduledActivity | undefined;
    /** Assigned to the connected user, unless the draft says otherwise. */
    readonly add: (draft: ScheduledDraft) => ScheduledActivity;
    readonly edit: (
      id: string,
      changes: Partial<Omit<ScheduledActivity, 'id' | 'type'>>,
    ) => ScheduledActivity;
    readonly delete: (id: string) => void;
  };
  readonly logged: {
    readonly list: () => LoggedActivity[];
    /** Makes `log-activity` do what the plugin guide says, in place of answering 500. */
    readonly acceptFromApi: () => void;
    /** With `scheduledId` it completes that activity, and takes its links by default. */
    readonly add: (
      draft: Omit<LoggedDraft, 'employeeId'> & { employeeId?: string },
    ) => LoggedActivity;
    readonly edit: (
      id: string,
      changes: Partial<Omit<LoggedActivity, 'id' | 'type'>>,
    ) => LoggedActivity;
    readonly delete: (id: string) => void;
  };
}

function missing(what: string, id: string): never {
  throw new Error(`The sandbox has no ${what} with the id ${id}.`);
}

function micros(time: string): number {
  const parsed = parseMicros(time);
  if (Number.isNaN(parsed)) throw new Error(`"${time}" is not an ISO 8601 time.`);
  return parsed;
}

const inUtc = (time: string): string => toIso(micros(time) / 1000);
const stampOf = (stamp?: Stamp): number | undefined =>
  stamp?.updated === undefined ? undefined : micros(stamp.updated);

export function createControl(
  { fields, records, activities, logging }: Business,
  commit: () => void,
): KizenControl {
  const saving =
    <A extends unknown[], R>(change: (...args: A) => R) =>
    (...args: A): R => {
      const result = change(...args);
      commit();
      return result;
    };
  const plain = (row: Row): PlainRecord => {
    const entries = row.object.fields.map(
      (field) => [field.name, records.value(row, field)] as const,
    );
    const values = Object.fromEntries(entries.filter(([, value]) => !isEmpty(value)));
    return { id: records.idOf(row), title: records.title(row), values };
  };
  const rowAt = (object: ObjectName, id: string): Row =>
    records.locate({ object, id }) ?? missing(`${object} record`, id);
  const scheduledAt = (id: string): ScheduledActivity =>
    activities.scheduled.get(id) ?? missing('scheduled activity', id);
  const loggedAt = (id: string): LoggedActivity =>
    activities.logged.get(id) ?? missing('logged activity', id);

  return {
    fields,
    records: {
      list: (object) =>
        slice(records.tables[object].live()).map((index) =>
          plain({ object: records.objects[object], index }),
        ),
      get: (object, id) => {
        const row = records.find({ object, id });
        return row && plain(row);
      },
      add: saving((object, values, stamp) => {
        const owner = object === 'client_client' ? {} : { owner: ME.id };
        const stage = records.objects[object].pipeline ? { stage: 'Lead' } : {};
        return plain(
          records.add(records.objects[object], { ...owner, ...stage, ...values }, stampOf(stamp)),
        );
      }),
      edit: saving((object, id, values, stamp) => {
        const row = rowAt(object, id);
        records.edit(row, values, stampOf(stamp));
        return plain(row);
      }),
      archive: saving((object, id) => {
        records.setArchived(rowAt(object, id), true);
      }),
      unarchive: saving((object, id) => {
        records.setArchived(rowAt(object, id), false);
      }),
    },
    scheduled: {
      list: activities.scheduled.all,
      get: activities.scheduled.get,
      add: saving((draft) =>
        activities.schedule({
          employeeId: draft.roleId ? null : ME.id,
          ...draft,
          type: activityType(draft.type).apiName,
          due: inUtc(draft.due),
        }),
      ),
      edit: saving((id, changes) => {
        const before = scheduledAt(id);
        return activities.scheduled.put({
          ...before,
          ...(changes.employeeId ? { roleId: null } : {}),
          ...(changes.roleId ? { employeeId: null } : {}),
          ...changes,
          due: inUtc(changes.due ?? before.due),
        });
      }),
      delete: saving((id) => {
        activities.scheduled.remove(scheduledAt(id).id);
      }),
    },
    logged: {
      list: activities.logged.all,
      acceptFromApi: () => {
        logging.worksByApi = true;
      },
      add: saving((draft) =>
        activities.log({
          employeeId: ME.id,
          links: draft.scheduledId ? scheduledAt(draft.scheduledId).links : [],
          ...draft,
          type: activityType(draft.type).apiName,
        }),
      ),
      edit: saving((id, changes) => activities.logged.put({ ...loggedAt(id), ...changes })),
      delete: saving((id) => {
        activities.logged.remove(loggedAt(id).id);
      }),
    },
  };
}
