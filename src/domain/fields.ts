import type { Expression } from './packs/expression.ts';
import type { Value } from './values.ts';

export type FieldType =
  | 'text'
  | 'longtext'
  | 'html'
  | 'email'
  | 'phone'
  | 'number'
  | 'integer'
  | 'money'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'choice'
  | 'person'
  | 'link'
  | 'file'
  | 'unknown';

export interface Option {
  readonly id: string;
  readonly label: string;
}

/** A value that a default or an action gives. Some depend on who uses it, and when. */
export type Preset = { readonly value: Value | null } | { readonly inDays: number } | 'me' | 'now';

export interface Field {
  /** Stable across renames. Values are keyed by it. */
  readonly id: string;
  /** The platform's own name, as used on the command line. */
  readonly name: string;
  readonly label: string;
  readonly type: FieldType;
  readonly multiple?: boolean;
  readonly required?: boolean;
  /** It may start empty, but the platform has no way to empty it again. */
  readonly neverCleared?: boolean;
  readonly readOnly?: boolean;
  /** Set when the record is made and never after. */
  readonly createOnly?: boolean;
  /** A create may ignore this value and use the first option, so an update makes sure of it. */
  readonly setAfterCreate?: boolean;
  /** Mirrored, but not shown. */
  readonly hidden?: boolean;
  /** Kept by the platform itself, like a modified time. It is not searched, or shown as a change. */
  readonly system?: boolean;
  /** Its text is Markdown. */
  readonly markdown?: boolean;
  /** The heading it stands under. */
  readonly group?: string;
  readonly options?: readonly Option[];
  /** For a choice with no list: the labels of the parts a value is typed in. See `joinParts`. */
  readonly parts?: readonly string[];
  /** For a link, the collection it points into. Absent when it may point anywhere. */
  readonly target?: string;
  readonly currency?: string;
  /** A datetime that also takes a day with no time. */
  readonly takesDay?: boolean;
  /** The platform takes a phone number only in its international form. */
  readonly needsCountryCode?: boolean;
  /** The platform may hold an extension after the number. */
  readonly takesExtension?: boolean;
  readonly maxLength?: number;
  readonly min?: number;
  readonly max?: number;
  readonly help?: string;
  /** Shown around a value. Neither is part of it. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** The ids of the options that may be chosen, in order. Absent means all. */
  readonly offered?: readonly string[];
  /** What a new record starts with. */
  readonly initial?: Preset;
  /** Satchel calculates it, and the platform knows nothing of it. */
  readonly formula?: Expression;
  /** The ids of the fields that the connector makes its value from. */
  readonly madeFrom?: readonly string[];
  /** What the connector needs to write this field. Nothing else reads it. */
  readonly wire?: Readonly<Record<string, string>>;
}

export function offeredOptions({ options = [], offered }: Field): readonly Option[] {
  return offered?.flatMap((id) => options.filter((option) => option.id === id)) ?? options;
}

/** Nothing can be chosen here, so the field is never demanded. */
export function lacksChoices(field: Field): boolean {
  return field.type === 'choice' && !field.parts && field.options?.length === 0;
}

export function joinParts(parts: readonly string[]): Option {
  const escaped = parts.map((part) => part.replace(/[%:,]/g, encodeURIComponent));
  return { id: escaped.join(':'), label: parts.join(' · ') };
}

export function splitParts(id: string): string[] {
  return id.split(':').map((part) => part.replace(/%(25|3A|2C)/gi, decodeURIComponent));
}
