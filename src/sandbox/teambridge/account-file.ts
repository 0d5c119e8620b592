import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Field, Table } from './model.ts';

const named = z.object({ id: z.string().min(1), name: z.string() });
const listedField = named.extend({
  type: z.string(),
  readOnly: z.boolean(),
  writeFormatHint: z.string().nullish(),
  linkedCollectionId: z.string().nullish(),
  selectOptions: z.array(named).nullish(),
});
/** What the API lists, with each collection's fields inside it. */
const account = z.array(named.extend({ type: z.string(), fields: z.array(listedField) }));

const BUILT_IN_KEYS: Readonly<Record<string, string>> = {
  user: 'Users',
  role: 'Roles',
  location: 'Locations',
  contact: 'Contacts',
  shift: 'Shifts',
  task: 'Tasks',
  document: 'Documents',
};

/** Gives each name back, with a number from its second use on. */
function keyMaker(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} #${use}`;
  };
}

function parse(file: string): z.infer<typeof account> {
  try {
    return account.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : (cause as Error).message;
    throw new Error(`${file} is not a list of collections with their fields. ${reason}`, { cause });
  }
}

export function readAccountFile(file: string): Table[] {
  const tableKey = keyMaker();
  const collections = parse(file);
  // A custom collection may have taken the name of a built-in one.
  Object.values(BUILT_IN_KEYS).forEach(tableKey);
  const listed = collections.map((each) => ({
    ...each,
    key: BUILT_IN_KEYS[each.type] ?? tableKey(each.name),
  }));
  const targetOf = ({
    type,
    linkedCollectionId,
  }: z.infer<typeof listedField>): string | undefined =>
    listed.find((each) =>
      linkedCollectionId
        ? each.id === linkedCollectionId
        : type === `LINK_TO_${each.type.toUpperCase()}`,
    )?.key;
  return listed.map((table) => {
    const fieldKey = keyMaker();
    const fields = table.fields.map((field): Field => {
      const options = field.type.endsWith('_SELECT') ? (field.selectOptions ?? []) : undefined;
      return {
        key: fieldKey(field.name),
        id: field.id,
        name: field.name,
        type: field.type,
        hint: field.writeFormatHint ?? null,
        readOnly: field.readOnly,
        options,
        builtIn: options?.length === 0 || undefined,
        target: targetOf(field),
        targetId: field.linkedCollectionId ?? undefined,
      };
    });
    return { ...table, fields };
  });
}
