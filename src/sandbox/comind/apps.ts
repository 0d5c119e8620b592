import { namedUuid } from '../kit/random.ts';

export type Cells = Readonly<Record<string, unknown>>;

export interface AppField {
  readonly name: string;
  readonly caption: string | Readonly<Record<string, string>>;
  readonly type: 'string' | 'integer' | 'float' | 'bool' | 'date' | 'datetime' | 'list';
  readonly custom?:
    'lookup' | 'lookup_custom' | 'lookup_link_to_entity' | 'authorinfo' | 'richtext';
  /** Captions by id. */
  readonly lookup?: Readonly<Record<string, string>>;
  /** Further keys of its entry in the schema. */
  readonly extras?: Cells;
}

export interface Action {
  readonly alias: string;
  readonly caption: string;
  /** The state it needs. */
  readonly from?: string;
  readonly sets: Cells;
  /** It leaves no version, and `update_date` alone. */
  readonly skipAuditTrail?: boolean;
}

export interface App {
  /** `WORKSPACE!APP`. */
  readonly key: string;
  readonly caption: string;
  readonly fields: readonly AppField[];
  readonly actions: readonly Action[];
  /** Its rows offer `comment`. Elsewhere a comment goes with an edit. */
  readonly offersComment?: boolean;
}

export interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string;
}

function user(name: string, handle: string): User {
  return { id: namedUuid('comind', handle), name, email: `${handle}@larkfield.example` };
}

export const ME = user('Mira Holt', 'mira');
export const COLLEAGUE = user('Oleksandr Kovač', 'oleksandr');
export const USERS = [ME, COLLEAGUE, user('林 美玲', 'meiling'), user('Inès Carré', 'ines')];

export const WORKSPACES: Readonly<Record<string, string>> = { CRM: 'Sales', DESK: 'Service desk' };

/** Free JSON that every app inherits. No schema lists it, and a row shows it only when it is filled. */
export const JSON_DATA = 'c_json_data';

function base(states: Readonly<Record<string, string>>): AppField[] {
  return [
    { name: 'title', caption: { en: 'Title', de: 'Titel' }, type: 'string' },
    {
      name: 'state',
      caption: { en: 'State', de: 'Status' },
      type: 'string',
      custom: 'lookup',
      lookup: states,
    },
    {
      name: 'keeper_id',
      caption: { en: 'Assignee', de: 'Zuständig' },
      type: 'string',
      custom: 'authorinfo',
    },
    { name: 'description', caption: 'Description', type: 'string', custom: 'richtext' },
  ];
}

const OPEN_OR_CLOSED = base({ open: 'Open', closed: 'Closed' });
const CLIENT: AppField = {
  name: 'c_client',
  caption: 'Client',
  type: 'string',
  custom: 'lookup_link_to_entity',
};
const PRIORITY: AppField = {
  name: 'priority',
  caption: 'Priority',
  type: 'string',
  custom: 'lookup',
  lookup: { low: 'Low', normal: 'Normal', high: 'High' },
};
const CLOSE_AND_REOPEN: readonly Action[] = [
  { alias: 'close', caption: 'Close', from: 'open', sets: { state: 'closed' } },
  { alias: 'reopen', caption: 'Reopen', from: 'closed', sets: { state: 'open' } },
];

export const APPS: readonly App[] = [
  {
    key: 'CRM!CLIENT',
    caption: 'Clients',
    fields: [
      ...base({ lead: 'Lead', active: 'Active' }),
      { name: 'c_contact', caption: 'Contact', type: 'string' },
      { name: 'c_city', caption: { en: 'City', de: 'Stadt' }, type: 'string' },
      {
        name: 'c_plan',
        caption: 'Service plan',
        type: 'string',
        custom: 'lookup_custom',
        lookup: { basic: 'Basic', managed: 'Managed' },
        extras: { ed_default_value_expression: 'basic' },
      },
      { name: 'c_seats', caption: 'Workstations', type: 'integer' },
      {
        name: 'c_rate',
        caption: 'Hourly rate',
        type: 'float',
        extras: {
          ed_formatting_pre: '$',
          ed_formatting_post: '/h',
          ed_help_text: 'For work outside the service plan.',
        },
      },
      { name: 'c_on_call', caption: 'On-call cover', type: 'bool' },
      {
        name: 'c_renewal',
        caption: 'Renewal',
        type: 'date',
        extras: { ed_default_value_expression: 'addYears(today(), 1)' },
      },
      { name: 'c_audited', caption: 'Last audit', type: 'datetime' },
      { name: 'assignees_list', caption: 'Engineers', type: 'list', custom: 'authorinfo' },
      // The schema is not shown to tell a list from a single link or person.
      { name: 'c_partners', caption: 'Partners', type: 'list', custom: 'lookup_link_to_entity' },
    ],
    actions: [{ alias: 'sign', caption: 'Sign contract', from: 'lead', sets: { state: 'active' } }],
  },
  {
    key: 'CRM!TASK',
    caption: 'Tasks',
    fields: [
      ...OPEN_OR_CLOSED,
      { name: 'c_due', caption: 'Due', type: 'datetime' },
      CLIENT,
      PRIORITY,
      { name: 'c_satchel_marker', caption: 'Satchel marker', type: 'string' },
    ],
    actions: CLOSE_AND_REOPEN,
  },
  {
    key: 'DESK!TICKET',
    caption: 'Tickets',
    offersComment: true,
    fields: [
      ...OPEN_OR_CLOSED,
      CLIENT,
      PRIORITY,
      { name: 'c_flagged', caption: 'Flagged', type: 'bool' },
    ],
    actions: [
      ...CLOSE_AND_REOPEN,
      {
        alias: 'flag',
        caption: 'Flag for review',
        sets: { c_flagged: true },
        skipAuditTrail: true,
      },
    ],
  },
];

export function appAt(key: string): App | undefined {
  return APPS.find((app) => app.key === key);
}

export function workspaceOf(appKey: string): string {
  return appKey.slice(0, appKey.indexOf('!'));
}

export function aliasOf(appKey: string): string {
  return appKey.slice(appKey.indexOf('!') + 1);
}
