import type { Option } from './fields.ts';

export interface Person {
  readonly id: string;
  readonly name: string;
  readonly email?: string;
  readonly roleIds?: readonly string[];
  /** Left the team: still named in history, no longer offered. */
  readonly inactive?: boolean;
}

/** Whose credentials these are. */
export interface Account {
  /** Identifies the tenant, so that new credentials cannot point old work at another one. */
  readonly id: string;
  readonly name: string;
  /** The person that activities are assigned to by default, where the platform knows one. */
  readonly user: Person | null;
  /** Whose name changes are made in, where a setting can make `user` someone else. */
  readonly sender?: Person;
}

export interface Team {
  readonly people: readonly Person[];
  readonly roles: readonly Option[];
}

/** One account on one platform. Its secrets are in the vault. */
export interface Connection {
  readonly id: string;
  readonly name: string;
  readonly platform: string;
  readonly url: string;
  readonly settings: Readonly<Record<string, string>>;
  /** Ids of collections the user chose not to mirror. */
  readonly excluded: readonly string[];
  /** What was chosen for this connection. The two above also hold what the system level adds. */
  readonly own?: {
    readonly settings: Readonly<Record<string, string>>;
    readonly excluded?: readonly string[];
  };
  readonly account: Account;
}

export interface InputDeclaration {
  readonly key: string;
  readonly label: string;
  readonly help?: string;
  readonly optional?: boolean;
  readonly default?: string;
  /** It is `true` or, when absent, off. */
  readonly isSwitch?: boolean;
  /** It is a whole number between these. */
  readonly range?: { readonly min: number; readonly max: number };
}

/** What a connector declares about itself. The connect screen is drawn from it. */
export interface PlatformInfo {
  readonly id: string;
  readonly title: string;
  /** Where a user finds the credentials. */
  readonly credentialsHelp: string;
  readonly defaultUrl: string | null;
  readonly urlHelp: string;
  readonly secrets: readonly InputDeclaration[];
  readonly settings: readonly InputDeclaration[];
  /** It has no activities of its own, so it also takes the settings that map a collection. */
  readonly mapsActivities?: boolean;
  /** Logging through its API is in doubt, so it also takes the settings that deliver records. */
  readonly delivery?: {
    /** The key of the switch, among `settings`, that has the API log them all the same. */
    readonly directSetting: string;
    readonly directDoubt: string;
  };
}

/** Undefined for text that says neither. */
export function readSwitch(value = ''): boolean | undefined {
  if (/^(true|on|yes|1)$/i.test(value)) return true;
  return /^(false|off|no|0|)$/i.test(value) ? false : undefined;
}

/** For a platform that keeps logged activities. It covers every type, also those made later. */
export const LEAVE_OUT_LOGGED: InputDeclaration = {
  key: 'leaveOutLogged',
  label: 'Leave out logged activities',
  help: 'Past visits and calls stay off this computer, which makes the first sync much quicker. You can still log your own.',
  optional: true,
  isSwitch: true,
};

export function isMirrored(
  { excluded, settings }: Connection,
  collection: { readonly id: string; readonly historyOf?: string; readonly logForm?: object },
): boolean {
  if (collection.logForm && readSwitch(settings[LEAVE_OUT_LOGGED.key])) return false;
  return !excluded.includes(collection.historyOf ?? collection.id);
}
