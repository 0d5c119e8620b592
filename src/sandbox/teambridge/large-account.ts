import { pool } from '../kit/names.ts';
import { cycle } from '../kit/random.ts';
import {
  ASSIGNEE,
  bareSelect,
  DOCUMENT_COLUMNS,
  EMAIL,
  FILE,
  fixed,
  flag,
  link,
  LOCATION,
  PHONE,
  policy,
  select,
  tableOf,
  text,
  VISIT_COLUMNS,
  type Column,
} from './columns.ts';
import { MANY, type Table } from './model.ts';

// An account after years of use: renamed built-ins, repeated titles, and fields for everything.

const when = (name: string): Column => ({
  name,
  type: 'DATETIME',
  hint: 'iso8601_datetime_or_date',
});
const number = (name: string): Column => ({ name, type: 'NUMBER', hint: 'number' });
const money = (name: string): Column => ({ name, type: 'CURRENCY', hint: 'currency_amount' });
const address = (name: string): Column => ({ name, type: 'ADDRESS', hint: 'plain_text' });
const choice = (name: string, ...options: string[]): Column => ({
  ...select(name, ...options),
  hint: null,
});
const worker = (name: string): Column => link(name, 'LINK_TO_USER', 'Users');

const ROLES = link('Roles', 'LINK_TO_ROLE', 'Roles', MANY);
const PROGRESS = choice('Status', 'Not started', 'Under way', 'Complete');
const ARCHIVED = flag('Archived');
const STAMPS = [fixed('Created At', 'COMPUTED'), fixed('Updated At', 'COMPUTED')];
const PERSON = [text('First Name'), text('Last Name'), EMAIL, PHONE];
const CHECKLIST = [worker('Worker'), PROGRESS, when('Due Date')];

const TOPICS = pool(`Mileage, Parking, Meal, Uniform, Badge, Orientation, Handover, Call-out,
  Late Arrival, Holiday, Weekend, On-call, Travel, Lodging, Shipping, Equipment, Referral, Survey,
  Invoice, Timesheet, Incident, Training, Screening`);

const ASPECTS: readonly ((topic: string) => Column)[] = [
  (topic) => choice(`${topic} Review`, 'Waiting', 'Approved', 'Declined'),
  (topic) => ({ ...text(`${topic} Comment `), hint: null }),
  (topic) => when(`${topic} Checked On`),
  (topic) => money(`${topic} Allowance`),
  (topic) => fixed(`${topic} Total`, 'AGGREGATE'),
  (topic) => ({
    ...choice(`${topic} Flags`, 'Urgent', 'Disputed', 'Repeat'),
    type: 'MULTI_SELECT',
  }),
  (topic) => ({ ...FILE, name: `${topic} Proof` }),
];

/** Adds the account's own fields until there are `width`, with the policy field last. */
function widened(columns: readonly Column[], width = 0): Column[] {
  const dated = columns.map((column) => (column.type === 'DATETIME' ? when(column.name) : column));
  const own = Array.from({ length: Math.max(0, width - columns.length - 1) }, (_, n) =>
    cycle(ASPECTS, n)(cycle(TOPICS, Math.floor(n / ASPECTS.length))),
  );
  return [...dated, ...own, policy('Policies')];
}

const LISTS = pool(`Applicant Sources, Badge Requests, Call Notes, Car Pool, Complaints,
  Contract Terms, Drug Screens, Equipment Loans, Exit Interviews, Expense Claims, Facility Surveys,
  Flu Shots, Holiday Rates, Incident Reports, Insurance Plans, Interview Slots, Mileage Claims,
  Orientation Days, Parking Permits, Pay Disputes, Rate Cards, Referrals, Regions, Skill Checks,
  Supply Orders, Training Courses, Uniform Orders, Vendors, Warnings`);

function customTables(): Table[] {
  const starts = [[text('Title')], [text('Title'), LOCATION], [worker('Name'), PROGRESS]];
  return [
    ...LISTS.map((name, n) => tableOf(name, 'custom', widened(cycle(starts, n), 4 + (n % 9)))),
    ...['Nurses', 'Aides', 'Therapists'].map((group) =>
      tableOf(
        `Starter Checklist for ${group}`,
        'custom',
        widened([...CHECKLIST, flag(`${group} Handbook Signed`)]),
        'Starter Checklist',
      ),
    ),
    tableOf(
      'Clients',
      'custom',
      widened([text('Billing Address '), text('Client Name'), EMAIL], 14),
    ),
    tableOf('Site Visits', 'custom', widened([...VISIT_COLUMNS, ARCHIVED])),
  ];
}

function builtInTables(): Table[] {
  const table = (
    key: string,
    type: string,
    columns: readonly Column[],
    width = 0,
    name = key,
  ): Table => tableOf(key, type, widened(columns, width), name);
  const span = [when('Start Time'), when('End Time')];
  const term = [when('Start Date'), when('End Date')];
  const users = [
    ...PERSON,
    text('SSN'),
    when('Birthday'),
    ARCHIVED,
    ROLES,
    { ...LOCATION, hint: MANY },
    bareSelect('Overtime Policy'),
    number('Pin'),
    { ...bareSelect('Access Group'), type: 'MULTI_SELECT', hint: MANY },
    text('Bank Account Number'),
    address('Address'),
    { name: 'Scorecard', type: 'WIDGET', hint: null },
  ];
  const shifts = [
    ...span,
    when('Clock In Time'),
    when('Clock Out Time'),
    ASSIGNEE,
    LOCATION,
    ROLES,
    money('Pay Rate'),
    flag('Published'),
    ARCHIVED,
    bareSelect('Template'),
    fixed('Status', 'TEXT'),
    ...STAMPS,
    link('Client', 'CUSTOM_FIELD', 'Clients'),
  ];
  const locations = [
    text('Billing Address'),
    text('Location Name'),
    EMAIL,
    address('Address'),
    bareSelect('Geofence'),
    bareSelect('Break Policy'),
    ARCHIVED,
    link('Client', 'CUSTOM_FIELD', 'Clients'),
    PHONE,
  ];
  const tasks = [
    bareSelect('Task Name'),
    text('Description'),
    ASSIGNEE,
    PROGRESS,
    when('Due Date'),
    when('Completed At'),
    bareSelect('Task Group'),
    LOCATION,
  ];
  const placements = [
    link('Job', 'LINK_TO_JOB', 'Jobs'),
    text('Job Name'),
    when('Job Start Date'),
    when('Job End Date'),
    worker('User'),
    LOCATION,
    ARCHIVED,
  ];
  return [
    table('Time Off', 'timeoff', [
      worker('Requested By'),
      bareSelect('Time off Type'),
      ...span,
      text('Notes'),
    ]),
    table('Pay Periods', 'pay_periods', [...term, flag('Approved'), text('Type')]),
    table('Projects', 'project', [text('Name'), ...STAMPS]),
    table('Roles', 'role', [text('Name'), ...STAMPS], 0, 'Positions'),
    table('Tasks', 'task', tasks, 16, 'To-dos'),
    table('Shifts', 'shift', shifts, 162),
    table('Placements', 'placement', placements, 36),
    table('Shift Groups', 'shift_group', [text('Name'), when('Start At'), when('End At'), ROLES]),
    table('Contacts', 'contact', [
      ...PERSON,
      choice('Title', 'Administrator', 'Scheduler'),
      LOCATION,
    ]),
    table('Jobs', 'job', [text('Name'), text('Description'), ...term, ROLES, LOCATION], 20),
    table('Breaks', 'break', [
      bareSelect('Break Rule'),
      when('Scheduled Start Time'),
      number('Scheduled Duration'),
    ]),
    table('Users', 'user', users, 130, 'Staff'),
    table('Locations', 'location', locations, 75, 'Facilities'),
    table(
      'Documents',
      'document',
      [...DOCUMENT_COLUMNS, choice('Document Type', 'Licence', 'CPR card', 'TB test')],
      0,
      'Certificates ',
    ),
    table('Timesheets', 'custom', [worker('Worker'), ...term], 12),
  ];
}

/** In the order of their ids, which mixes the built-in ones among the rest as the API does. */
export function largeTables(): Table[] {
  return [...builtInTables(), ...customTables()].sort((a, b) => a.id.localeCompare(b.id));
}
