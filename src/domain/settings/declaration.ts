import { z } from 'zod';
import type { Option } from '../fields.ts';

export const LEVELS = ['system', 'workspace', 'personal'] as const;
export type Level = (typeof LEVELS)[number];
/** The levels that a profile holds itself. */
export type OwnLevel = Exclude<Level, 'system'>;

export type Filters = Readonly<Record<string, string>>;
export type FieldLists = Readonly<Record<string, readonly string[]>>;
export type SettingValue = boolean | number | string | readonly string[] | Filters | FieldLists;

export type SettingType =
  | { readonly is: 'switch' }
  | {
      readonly is: 'number';
      readonly min: number;
      readonly max: number;
      /** With these the screen offers a list, where `wording` names each; without, a box. */
      readonly usual?: readonly number[];
      readonly wording?: {
        readonly unit: string;
        readonly pattern: string;
        readonly zero?: string;
      };
    }
  | { readonly is: 'choice'; readonly options: readonly Option[] }
  /** With `isHttps`, it is an https address or empty. With `isIp`, an IP address. */
  | { readonly is: 'text'; readonly isHttps?: boolean; readonly isIp?: boolean }
  /** Names or ids of collections. */
  | { readonly is: 'collections' }
  /** RLX by a collection's name or id. */
  | { readonly is: 'filters' }
  /** Names or ids of fields, by a collection's name or id. */
  | { readonly is: 'fields' }
  /** Its value is in the vault. Everywhere else it is true when set, and false when not. */
  | { readonly is: 'secret' };

export interface Declaration {
  readonly key: string;
  /** The heading it stands under. */
  readonly group: string;
  readonly label: string;
  readonly help: string;
  readonly type: SettingType;
  readonly default: SettingValue;
  readonly levels: readonly Level[];
  /** Where it has a value: for the profile as a whole, for each connection, or for both. */
  readonly scope: 'profile' | 'connection' | 'both';
}

function isHttpsAddress(text: string): boolean {
  return text.startsWith('https://') && URL.canParse(text);
}

export function schemaOf(type: SettingType): z.ZodType<SettingValue> {
  switch (type.is) {
    case 'switch':
    case 'secret':
      return z.boolean({ error: 'takes true or false' });
    case 'number': {
      const error = `takes a whole number from ${type.min} to ${type.max}`;
      return z.int({ error }).min(type.min, { error }).max(type.max, { error });
    }
    case 'choice': {
      const ids = type.options.map(({ id }) => id);
      return z.enum(ids, { error: `takes one of: ${ids.join(', ')}` });
    }
    case 'text':
      return z
        .string({ error: 'takes text, in quotes' })
        .refine((text) => !type.isHttps || text === '' || isHttpsAddress(text), {
          error: 'takes an address that starts with https://',
        })
        .refine((text) => !type.isIp || z.ipv4().or(z.ipv6()).safeParse(text).success, {
          error: 'takes an IP address, such as 127.0.0.1',
        });
    case 'collections': {
      const error = "takes a list of collections' names";
      return z.array(z.string({ error }), { error });
    }
    case 'fields': {
      const error = "takes a list of fields' names by each collection's name";
      return z.record(z.string(), z.array(z.string({ error }), { error }), { error });
    }
    case 'filters': {
      const error = "takes RLX text by each collection's name";
      return z.record(z.string(), z.string({ error }), { error });
    }
  }
}
