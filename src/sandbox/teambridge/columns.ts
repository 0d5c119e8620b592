import { collectionId, fieldId, ONE, optionId } from './model.ts';
import type { CollectionName, Field, Table } from './model.ts';

/** A field as it is written down here, before it has ids. */
export interface Column extends Pick<Field, 'name' | 'type' | 'hint'> {
  readonly readOnly?: boolean;
  readonly options?: readonly string[];
  readonly target?: CollectionName;
  readonly builtIn?: boolean;
  readonly joined?: boolean;
}

export const text = (name: string): Column => ({ name, type: 'TEXT', hint: 'plain_text' });
export const flag = (name: string): Column => ({ name, type: 'BOOLEAN', hint: 'boolean' });
export const time = (name: string): Column => ({
  name,
  type: 'DATETIME',
  hint: 'iso8601_datetime',
});
export const fixed = (name: string, type: string): Column => ({
  name,
  type,
  hint: null,
  readOnly: true,
});
export const select = (name: string, ...options: string[]): Column => ({
  name,
  type: 'SINGLE_SELECT',
  hint: ONE,
  options,
});
export const link = (name: string, type: string, target: CollectionName, hint = ONE): Column => ({
  name,
  type,
  hint,
  target,
});
export const EMAIL: Column = { name: 'Email', type: 'EMAIL', hint: 'email' };
export const PHONE: Column = { name: 'Phone', type: 'PHONE', hint: 'e164_phone' };
export const ASSIGNEE = link('Assignee', 'LINK_TO_USER', 'Users');
export const LOCATION = link('Location', 'LINK_TO_LOCATION', 'Locations');

/** It claims to be a number that can be written, and nothing says what it holds. */
export const policy = (name: string): Column => ({ name, type: 'POLICY', hint: 'number' });
/** A built-in select, whose options the field list does not give. */
export const bareSelect = (name: string): Column => ({ ...select(name), builtIn: true });
export const FILE: Column = { name: 'File', type: 'FILE', hint: 'file_upload' };

export const VISIT_COLUMNS: readonly Column[] = [
  text('Subject'),
  time('Due'),
  LOCATION,
  ASSIGNEE,
  text('Notes'),
  flag('Done'),
  text('Satchel Marker'),
];

export const DOCUMENT_COLUMNS: readonly Column[] = [
  FILE,
  link('Owner', 'LINK_TO_USER', 'Users'),
  select('Status', 'Pending', 'Completed', 'Approved', 'Rejected'),
  time('Expiry Date'),
  fixed('Uploaded At', 'COMPUTED'),
];

/** `name` is what the account calls the collection, where that differs from its key. */
export function tableOf(
  key: CollectionName,
  type: string,
  columns: readonly Column[],
  name = key,
): Table {
  const fields = columns.map((column) => ({
    ...column,
    key: column.name,
    id: fieldId(key, column.name),
    readOnly: column.readOnly ?? false,
    options: column.options?.map((option) => ({ id: optionId(column.name, option), name: option })),
    targetId: column.target && collectionId(column.target),
  }));
  return { key, id: collectionId(key), name, type, fields };
}
