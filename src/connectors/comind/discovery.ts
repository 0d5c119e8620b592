import type { z } from 'zod';
import { hasCode } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { toText, type JsonObject } from '../wire-values.ts';

/** The workspace whose records are the tenant's workspaces and users. */
export const META = 'METAMETA';

export function firstText(row: JsonObject, keys: readonly string[]): string | undefined {
  return keys.map((key) => toText(row[key])).find((text) => text && text !== META);
}

/** Servers differ in which of two paths they serve. */
export async function readEither<T>(
  http: HttpClient,
  first: string,
  second: string,
  shape: z.ZodType<T>,
): Promise<T> {
  try {
    return (await http.read({ path: first }, shape)).body;
  } catch (error) {
    if (!hasCode(error, 'not-found', 'wrong-address')) throw error;
    return (await http.read({ path: second }, shape)).body;
  }
}
