import { namedUuid } from '../kit/random.ts';

/** A collection's key. The built-in ones keep theirs, such as "Users", whatever they are called. */
export type CollectionName = string;

/** By field key. A select holds a list of option names, and a link a list of record ids. */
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

export interface Field {
  /** Its name, with a number where the collection repeats one. Cells go by it. */
  readonly key: string;
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly hint: string | null;
  readonly readOnly: boolean;
  readonly options?: readonly { readonly id: string; readonly name: string }[];
  readonly target?: CollectionName;
  /** What the field list says of the target. It leaves that out for some links. */
  readonly targetId?: string;
  /** Looks like any other select, but cannot be filtered. */
  readonly builtIn?: boolean;
  /** Several ids are read as one comma-joined string, not as an array. */
  readonly joined?: boolean;
}

export interface Table {
  readonly key: CollectionName;
  readonly id: string;
  readonly name: string;
  /** "custom", or which built-in collection it is. */
  readonly type: string;
  readonly fields: readonly Field[];
}

export interface Seed {
  readonly rows: Readonly<Record<CollectionName, readonly Row[]>>;
  readonly mappings: readonly Mapping[];
}

export const ONE = 'single_uuid';
export const MANY = 'comma_separated_uuids';

export function holdsMany({ hint, type }: Field): boolean {
  return hint === MANY || type === 'MULTI_SELECT';
}

export const collectionId = (name: CollectionName): string => namedUuid('teambridge', name);
export const fieldId = (name: CollectionName, field: string): string =>
  namedUuid('teambridge', name, field);
export const optionId = (field: string, option: string): string =>
  namedUuid('teambridge-option', field, option);

export const recordId = (name: CollectionName, index: number): string =>
  namedUuid('teambridge-record', name, index);
