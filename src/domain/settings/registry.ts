import { readSwitch, type InputDeclaration, type PlatformInfo } from '../connections.ts';
import {
  LEVELS,
  type Declaration,
  type FieldLists,
  type Filters,
  type SettingValue,
} from './declaration.ts';

/** A setting that every profile has is declared here, and nowhere else. */
const COMMON = {
  theme: {
    group: 'Appearance',
    label: 'Theme',
    help: 'Light, dark, or whichever this computer uses.',
    type: {
      is: 'choice',
      options: [
        { id: 'system', label: 'Same as computer' },
        { id: 'light', label: 'Light' },
        { id: 'dark', label: 'Dark' },
      ],
    },
    default: 'system',
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  syncIntervalMinutes: {
    group: 'Sync',
    label: 'Sync interval',
    help: 'Satchel also syncs when it starts, wakes or gets its connection back.',
    type: {
      is: 'number',
      min: 1,
      max: 1440,
      usual: [1, 5, 15, 30, 60],
      wording: { unit: 'minute', pattern: 'Every #' },
    },
    default: 5,
    levels: LEVELS,
    scope: 'both',
  },
  historyDays: {
    group: 'Sync',
    label: 'History depth',
    help: 'Finished activities, comments and changes older than this are not kept here.',
    type: {
      is: 'number',
      min: 0,
      max: 36_500,
      usual: [0, 30, 90, 365, 730],
      wording: { unit: 'day', pattern: 'Last #', zero: 'Everything' },
    },
    default: 0,
    levels: LEVELS,
    scope: 'both',
  },
  workOffline: {
    group: 'Sync',
    label: 'Work offline',
    help: 'Satchel uses no network. Your changes wait in the outbox.',
    type: { is: 'switch' },
    default: false,
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  excludedCollections: {
    group: 'Sync',
    label: 'Collections to mirror',
    help: 'Every collection is kept on this computer, except those left out here.',
    type: { is: 'collections' },
    default: [],
    levels: ['system', 'workspace'],
    scope: 'connection',
  },
  mirrorFilters: {
    group: 'Sync',
    label: 'Records to mirror',
    help: 'A collection with a filter keeps only the records that match it.',
    type: { is: 'filters' },
    default: {},
    levels: LEVELS,
    scope: 'connection',
  },
  excludedFields: {
    group: 'Sync',
    label: 'Fields to leave out',
    help: 'Their values are never stored on this computer. They stay as they are on the platform.',
    type: { is: 'fields' },
    default: {},
    levels: ['system', 'workspace'],
    scope: 'connection',
  },
  remindersOn: {
    group: 'Reminders',
    label: 'Reminders',
    help: 'Notifications for your open activities, also offline and with the window closed.',
    type: { is: 'switch' },
    default: true,
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  reminderLeadMinutes: {
    group: 'Reminders',
    label: 'Remind me',
    help: 'For activities with no reminder times of their own.',
    type: {
      is: 'number',
      min: 0,
      max: 1440,
      usual: [0, 5, 10, 15, 30, 60],
      wording: { unit: 'minute', pattern: '# before', zero: 'When it is due' },
    },
    default: 15,
    levels: LEVELS,
    scope: 'both',
  },
  startAtLogin: {
    group: 'Background',
    label: 'Start at login',
    help: 'Satchel starts in the background, with no window.',
    type: { is: 'switch' },
    default: false,
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  updateFeed: {
    group: 'Background',
    label: 'Update feed',
    help: 'Satchel looks for new versions only if your administrator sets this.',
    type: { is: 'text', isHttps: true },
    default: '',
    levels: ['system'],
    scope: 'profile',
  },
  webhooksOn: {
    group: 'Webhooks',
    label: 'Listen for webhooks',
    help: 'Changes arrive in seconds, through a tunnel or reverse proxy. Each connection then shows its address.',
    type: { is: 'switch' },
    default: false,
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  webhookHost: {
    group: 'Webhooks',
    label: 'Listen on',
    help: 'With 127.0.0.1, only programs on this computer can reach the listener.',
    type: { is: 'text', isIp: true },
    default: '127.0.0.1',
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  webhookPort: {
    group: 'Webhooks',
    label: 'Port',
    help: 'Where your tunnel or reverse proxy passes calls on to.',
    type: { is: 'number', min: 1, max: 65_535 },
    default: 8787,
    levels: ['system', 'personal'],
    scope: 'profile',
  },
  webhookPublicUrl: {
    group: 'Webhooks',
    label: 'Public address',
    help: 'The https address of your tunnel or reverse proxy. Each webhook address starts with it.',
    type: { is: 'text', isHttps: true },
    default: '',
    levels: ['system', 'personal'],
    scope: 'profile',
  },
} as const satisfies Record<string, Omit<Declaration, 'key'>>;

type ValueOf<Type> = Type extends { options: readonly { id: infer Id }[] }
  ? Id
  : Type extends { is: infer Is extends keyof PlainValues }
    ? PlainValues[Is]
    : never;

interface PlainValues {
  switch: boolean;
  number: number;
  text: string;
  collections: readonly string[];
  filters: Filters;
  fields: FieldLists;
}

export type CommonSettings = {
  readonly [Key in keyof typeof COMMON]: ValueOf<(typeof COMMON)[Key]['type']>;
};

export const COMMON_SETTINGS: readonly Declaration[] = Object.entries(COMMON).map(
  ([key, declared]) => ({ key, ...declared }),
);

export const EXCLUDED: Declaration = { key: 'excludedCollections', ...COMMON.excludedCollections };

export const EXCLUDED_FIELDS: Declaration = { key: 'excludedFields', ...COMMON.excludedFields };

/** A connector takes all its settings as text. */
export function connectorValue({ isSwitch, range }: InputDeclaration, text: string): SettingValue {
  if (isSwitch) return readSwitch(text) === true;
  return range ? Number(text) : text;
}

/** A connector's setting is named after its platform: `PLATFORM.KEY`. */
export function connectorSetting(platform: PlatformInfo, input: InputDeclaration): Declaration {
  return {
    key: `${platform.id}.${input.key}`,
    group: platform.title,
    label: input.label,
    help: input.help ?? '',
    type: input.range
      ? { is: 'number', ...input.range }
      : { is: input.isSwitch ? 'switch' : 'text' },
    default: connectorValue(input, input.default ?? ''),
    levels: ['system', 'workspace'],
    scope: 'connection',
  };
}

export const VARIABLE_PREFIX = 'vars.';
export const SECRET_PREFIX = 'secrets.';

/** A connection has it where its platform signs webhooks. */
export const SIGNING_SECRET: Declaration = {
  key: `${SECRET_PREFIX}webhookSigning`,
  group: 'Webhooks',
  label: 'Signing secret',
  help: 'The platform shows it once, when webhooks are set up. It proves that a call is theirs.',
  type: { is: 'secret' },
  default: false,
  levels: ['workspace'],
  scope: 'connection',
};

interface Named {
  readonly name: string;
  readonly label?: string;
  readonly help?: string;
}

/** What a pack adds to one connection's settings, as `vars.NAME` and `secrets.NAME`. */
export interface PackSettings {
  readonly variables: readonly (Named & { readonly default: string })[];
  readonly secrets: readonly Named[];
}

export function packSettings({ variables, secrets }: PackSettings): Declaration[] {
  const named = (prefix: string, { name, label = name, help = '' }: Named) =>
    ({ key: prefix + name, label, help, scope: 'connection' }) as const;
  return [
    ...variables.map((variable): Declaration => ({
      ...named(VARIABLE_PREFIX, variable),
      group: 'Variables',
      type: { is: 'text' },
      default: variable.default,
      levels: LEVELS,
    })),
    ...secrets.map((secret): Declaration => ({
      ...named(SECRET_PREFIX, secret),
      group: 'Secrets',
      type: { is: 'secret' },
      default: false,
      levels: ['workspace'],
    })),
  ];
}
