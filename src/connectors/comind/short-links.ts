import type { Field } from '../../domain/fields.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { isShortId } from '../ids.ts';
import type { AppSchema } from './fields.ts';
import { condition, META, readRows, type Row } from './rows.ts';

const IDS_TRIED = 3;

async function namesRecords(http: HttpClient, { options = [] }: Field): Promise<boolean> {
  if (!options.every(({ id }) => isShortId(id))) return false;
  for (const { id } of options.slice(0, IDS_TRIED)) {
    const query = { app: null, rlx: condition('id', '=', id) };
    const found = await ifAvailable(readRows(http, query), null);
    if (found?.rows.some((row) => row.id === id && row.project_alias !== META)) return true;
  }
  return false;
}

/**
 * Where ids are not GUIDs, a link that the schema does not declare looks like a choice. It is told
 * from one by asking for its values as records.
 */
export async function withShortLinks(
  http: HttpClient,
  fields: readonly Field[],
  schema: AppSchema | null,
  rows: readonly Row[],
): Promise<readonly Field[]> {
  if (!rows.some(({ id }) => isShortId(id))) return fields;
  const isGuessedChoice = ({ name, type }: Field): boolean =>
    type === 'choice' && !schema?.fields[name]?.ed_custom_field_type && !schema?.lookups?.[name];
  return Promise.all(
    fields.map(async (field): Promise<Field> =>
      isGuessedChoice(field) && (await namesRecords(http, field))
        ? { ...field, type: 'link', options: undefined }
        : field,
    ),
  );
}
