import { z } from 'zod';
import type { Option } from '../../domain/fields.ts';
import { concernsOneCollection, isUnavailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { firstText, isObject, toText } from '../wire-values.ts';
import { looseName, NAME_KEYS } from './naming.ts';
import { readAllPages } from './paging.ts';

/** A list's options by its name or id. Undefined where there is none, or it cannot be read. */
export type ValueLists = (name: string) => Promise<readonly Option[] | undefined>;

/** A row may also be bare text. */
function textAt(row: unknown, keys: readonly string[]): string | undefined {
  return isObject(row) ? firstText(row, keys) : toText(row);
}

export function openValueLists(http: HttpClient): ValueLists {
  let lists: Promise<readonly unknown[]> | undefined;

  async function rowsAt(at: string): Promise<readonly unknown[]> {
    try {
      return (await readAllPages(http, { path: at }, z.unknown())).rows;
    } catch (error) {
      if (isUnavailable(error) || concernsOneCollection(error)) return [];
      throw error;
    }
  }

  return async (name) => {
    const list = (await (lists ??= rowsAt('/lov'))).find((row) =>
      ['id', ...NAME_KEYS].some((key) => looseName(textAt(row, [key]) ?? '') === looseName(name)),
    );
    const listId = textAt(list, ['id']);
    if (!listId) return undefined;
    const options = new Map<string, Option>();
    for (const entry of await rowsAt(path`/lov/${listId}/entry`)) {
      const id = textAt(entry, ['value', 'code', 'name', 'label']);
      if (id) options.set(id, { id, label: textAt(entry, NAME_KEYS) ?? id });
    }
    return options.size > 0 ? [...options.values()] : undefined;
  };
}
