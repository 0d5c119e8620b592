import { namedUuid, pick, type Random } from '../kit/random.ts';

export type CollectionName =
  'Users' | 'Roles' | 'Locations' | 'Contacts' | 'Shifts' | 'Tasks' | 'Site Visits';

/** By field name. A select holds a list of option names, and a link a list of record ids. */
export type Cells = Readonly<Record<string, unknown>>;

export interface Row {
  readonly id: string;
  readonly values: Cells;
}

export interface Mapping {
  readonly mappingId: string;
  readonly recordId: string;
  readonly providerCode: string;
  readonly externalId: string;
  readonly externalObjectType: string | null;
  readonly createdAt: string;
}

export interface Column {
  readonly name: string;
  readonly type: string;
  readonly hint: string | null;
  readonly readOnly?: boolean;
  readonly options?: readonly string[];
  readonly target?: CollectionName;
  /** Looks like any other select, but cannot be filtered. */
  readonly builtIn?: boolean;
  /** Several ids are read as one comma-joined string, not as an array. */
  readonly joined?: boolean;
}

const ONE = 'single_uuid';
export const MANY = 'comma_separated_uuids';

const text = (name: string): Column => ({ name, type: 'TEXT', hint: 'plain_text' });
const flag = (name: string): Column => ({ name, type: 'BOOLEAN', hint: 'boolean' });
const time = (name: string): Column => ({ name, type: 'DATETIME', hint: 'iso8601_datetime' });
const fixed = (name: string, type: string): Column => ({ name, type, hint: null, readOnly: true });
const select = (name: string, ...options: string[]): Column => ({
  name,
  type: 'SINGLE_SELECT',
  hint: ONE,
  options,
});
const link = (name: string, type: string, target: CollectionName, hint = ONE): Column => ({
  name,
  type,
  hint,
  target,
});
const EMAIL: Column = { name: 'Email', type: 'EMAIL', hint: 'email' };
const PHONE: Column = { name: 'Phone', type: 'PHONE', hint: 'e164_phone' };
const ASSIGNEE = link('Assignee', 'LINK_TO_USER', 'Users');
const LOCATION = link('Location', 'LINK_TO_LOCATION', 'Locations');

export const COLUMNS: Readonly<Record<CollectionName, readonly Column[]>> = {
  Users: [
    text('First Name'),
    text('Last Name'),
    EMAIL,
    PHONE,
    link('Roles', 'LINK_TO_ROLE', 'Roles', MANY),
    link('Locations', 'LINK_TO_LOCATION', 'Locations', MANY),
    {
      ...select('Languages', 'English', 'Español', 'Tagalog', '中文'),
      type: 'MULTI_SELECT',
      hint: MANY,
      joined: true,
    },
    { ...time('Hire Date'), hint: 'iso8601_datetime_or_date' },
    { name: 'Pay Rate', type: 'CURRENCY', hint: 'currency_amount' },
    { name: 'License', type: 'FILE', hint: 'file_upload' },
    flag('Archived'),
    fixed('Time Off Policy', 'POLICY'),
  ],
  Roles: [text('Name')],
  Locations: [
    text('Name'),
    { name: 'Address', type: 'ADDRESS', hint: 'plain_text' },
    { ...text('City'), hint: null },
    PHONE,
    {
      ...select('Facility Type', 'Skilled nursing', 'Assisted living', 'Hospice', 'Clinic'),
      hint: null,
    },
    {
      ...select('Services', 'Day cover', 'Night cover', 'Memory care', 'Rehab'),
      type: 'MULTI_SELECT',
      hint: MANY,
    },
    { name: 'Beds', type: 'NUMBER', hint: 'number' },
    { name: 'Rating', type: 'RATING', hint: 'numeric_string' },
    link('Account Manager', 'LINK_TO_USER', 'Users'),
    text('Parking '),
    { name: 'Clock-in Area', type: 'GEOFENCE', hint: null },
    fixed('Open Shifts', 'AGGREGATE'),
  ],
  Contacts: [
    text('First Name'),
    text('Last Name'),
    text('Job Title'),
    EMAIL,
    PHONE,
    { ...link('Facilities', 'CUSTOM_FIELD', 'Locations', MANY), joined: true },
  ],
  Shifts: [
    time('Start Time'),
    time('End Time'),
    ASSIGNEE,
    LOCATION,
    link('Role', 'LINK_TO_ROLE', 'Roles'),
    flag('Published'),
    { ...select('Status', 'Open', 'Filled'), readOnly: true, builtIn: true },
    { name: 'Break', type: 'BREAK', hint: null },
    { name: 'Clocked Time', type: 'DATETIME_RANGE', hint: null },
    fixed('Updated At', 'COMPUTED'),
  ],
  Tasks: [text('Name'), time('Due Date'), ASSIGNEE, flag('Completed')],
  'Site Visits': [
    text('Subject'),
    time('Due'),
    LOCATION,
    ASSIGNEE,
    text('Notes'),
    flag('Done'),
    text('Satchel Marker'),
  ],
};

export const COLLECTIONS = Object.keys(COLUMNS) as readonly CollectionName[];

export const collectionId = (name: CollectionName): string => namedUuid('teambridge', name);
export const fieldId = (name: CollectionName, field: string): string =>
  namedUuid('teambridge', name, field);
export const optionId = (field: string, option: string): string =>
  namedUuid('teambridge-option', field, option);

export function anyOption(random: Random, name: CollectionName, field: string): string {
  return pick(random, COLUMNS[name].find((column) => column.name === field)?.options ?? []);
}
