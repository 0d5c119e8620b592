import { personName } from '../../kit/names.ts';
import { between, createRandom, cycle, pick, uuidSeries, type Random } from '../../kit/random.ts';
import { DAY } from '../../kit/time.ts';
import { allowsObject, isShown } from '../activity-rules.ts';
import {
  isEmpty,
  type ActivityType,
  type Link,
  type LoggedActivity,
  type Plan,
  type ScheduledActivity,
  type SeedRow,
  type Values,
} from '../model.ts';
import { toIso } from '../time.ts';
import { activityType } from './activity-types.ts';
import { loggedNote, plannedNote } from './notes.ts';
import { contactsOfCompany } from './plan.ts';
import { COLLEAGUES, ME, ROLES } from './team.ts';

type Slot = readonly [day: number, hour: number, type: string];

// Small data sets take a prefix of this, so it starts with one of each: today, overdue, upcoming.
// prettier-ignore
const MY_WEEK: readonly Slot[] = [
  [0, 9, 'site_visit'], [-1, 14, 'follow_up'], [1, 9.5, 'site_visit'], [0, 10.5, 'tasting'],
  [0, 11.75, 'phone_call'], [0, 13.5, 'site_visit'], [-2, 10, 'phone_call'],
  [0, 15, 'account_review'], [0, 16.5, 'follow_up'], [-4, 15.5, 'follow_up'],
  [1, 11, 'phone_call'], [1, 14, 'tasting'], [2, 9, 'site_visit'], [2, 13, 'account_review'],
  [2, 16, 'phone_call'], [3, 10, 'site_visit'], [3, 14.5, 'follow_up'], [4, 8.5, 'team_meeting'],
  [4, 11, 'site_visit'], [5, 10, 'tasting'], [7, 9.5, 'site_visit'], [9, 14, 'phone_call'],
];
const OTHERS_SCHEDULED = 30;
const MAX_LOGGED = 2000;
// prettier-ignore
const COMMON_TYPES = [
  'site_visit', 'phone_call', 'site_visit', 'follow_up', 'phone_call', 'tasting', 'site_visit',
  'phone_call', 'account_review',
];

/** In the machine's zone, so that the agenda falls in working hours wherever it is shown. */
function localTime(plan: Plan, day: number, hour: number, weekdaysOnly = false): number {
  const date = new Date(plan.seededAt);
  date.setDate(date.getDate() + day);
  while (weekdaysOnly && date.getDay() % 6 === 0) date.setDate(date.getDate() - 1);
  return date.setHours(0, Math.round(hour * 60), 0, 0);
}

function party(
  plan: Plan,
  type: ActivityType,
  company: number,
  random: Random,
): { links: Link[]; who: string } {
  const contacts = contactsOfCompany(plan, company);
  const contact = contacts[random() < 0.75 ? 0 : contacts.length - 1];
  const links: Link[] = [{ object: 'companies', id: plan.ids.companies.at(company) }];
  if (contact !== undefined) {
    links.push({ object: 'client_client', id: plan.ids.client_client.at(contact) });
  }
  if (company < plan.counts.deals && random() < 0.4) {
    links.push({ object: 'deals', id: plan.ids.deals.at(company) });
  }
  return {
    links: links.filter((link) => allowsObject(type, link.object)),
    who: contact === undefined ? 'the chef' : personName(plan.seed, contact).first,
  };
}

function fieldValues(type: ActivityType, row: SeedRow): Values {
  const values: Record<string, unknown> = {};
  for (const field of type.fields) {
    const value = isShown(type, field, values) ? field.seed?.(row) : undefined;
    if (!isEmpty(value)) values[field.name] = value;
  }
  return values;
}

function seedOpen(plan: Plan, id: string, index: number): ScheduledActivity {
  const random = createRandom(plan.seed, index, 1);
  const mine = MY_WEEK[index];
  const [day, hour, type] = mine ?? [
    between(random, -1, 8),
    between(random, 16, 33) / 2,
    pick(random, COMMON_TYPES),
  ];
  const { links, who } = party(plan, activityType(type), index % plan.counts.companies, random);
  const due = toIso(localTime(plan, day, hour));
  const forRole = !mine && index % 5 === 0;
  return {
    id,
    type,
    links,
    due,
    originalDue: due,
    note: plannedNote(random, type, who),
    created: toIso(localTime(plan, -between(random, 6, 20), 9 + random() * 8, true)),
    employeeId: forRole ? null : (mine ? ME : pick(random, COLLEAGUES)).id,
    roleId: forRole ? cycle(ROLES, index / 5).id : null,
    reminders: index % 3 === 0 ? [{ type: 'email', time_amount: 1, time_unit: 'hour' }] : [],
    mentions: [],
    completedAt: null,
    loggedId: null,
  };
}

function seedLogged(
  plan: Plan,
  id: string,
  index: number,
  typeName = cycle(COMMON_TYPES, index),
): LoggedActivity {
  const random = createRandom(plan.seed, index, 2);
  const { companies } = plan.counts;
  // Over half of the history belongs to the accounts on the connected user's agenda.
  const onAgenda = index % 5 < 3;
  const company = between(
    random,
    0,
    (onAgenda ? Math.min(MY_WEEK.length, companies) : companies) - 1,
  );
  const type = activityType(typeName);
  const { links, who } = party(plan, type, company, random);
  const daysAgo = 1 + Math.floor(random() ** 1.4 * 362);
  return {
    id,
    type: type.apiName,
    links,
    notes: loggedNote(random, type.apiName, who),
    loggedAt: toIso(localTime(plan, -daysAgo, 8 + random() * 9, true) + between(random, 0, 59_999)),
    employeeId: (onAgenda && random() < 0.75 ? ME : pick(random, COLLEAGUES)).id,
    values: fieldValues(type, { plan, index, random }),
    mentions: [],
    scheduledId: null,
  };
}

function completedBy(entry: LoggedActivity, id: string): ScheduledActivity {
  const halfHour = DAY / 48;
  const due = Math.floor(Date.parse(entry.loggedAt) / halfHour) * halfHour;
  return {
    id,
    type: entry.type,
    links: entry.links,
    note: '',
    due: toIso(due),
    originalDue: toIso(due),
    created: toIso(due - 7 * DAY),
    employeeId: entry.employeeId,
    roleId: null,
    reminders: [],
    mentions: [],
    completedAt: entry.loggedAt,
    loggedId: entry.id,
  };
}

export function seedActivities(
  plan: Plan,
  editableLogs: number,
): {
  scheduled: ScheduledActivity[];
  logged: LoggedActivity[];
} {
  const scheduledIds = uuidSeries(plan.seed, 'seeded scheduled');
  const loggedIds = uuidSeries(plan.seed, 'seeded logged');
  const open = Math.min(Math.ceil(plan.size / 2), MY_WEEK.length + OTHERS_SCHEDULED);
  const scheduled = Array.from({ length: open }, (_, n) => seedOpen(plan, scheduledIds.at(n), n));
  const length = Math.min(Math.ceil(plan.size * 0.3), MAX_LOGGED);
  const logged = Array.from({ length }, (_, n) => {
    const entry = seedLogged(plan, loggedIds.at(n), n);
    if (n % 8 !== 2) return entry;
    const scheduledId = scheduledIds.at(scheduled.length);
    scheduled.push(completedBy(entry, scheduledId));
    return { ...entry, scheduledId };
  });
  const lacking = editableLogs - logged.filter(({ type }) => activityType(type).editable).length;
  for (let n = length; n < length + lacking && plan.counts.companies > 0; n++) {
    logged.push(seedLogged(plan, loggedIds.at(n), n, 'site_visit'));
  }
  return { scheduled, logged };
}
