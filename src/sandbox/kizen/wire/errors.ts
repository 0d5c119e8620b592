import type { z } from 'zod';
import { refuseWith } from '../../kit/refusal.ts';

export function refuse(status: 400 | 401 | 403 | 404 | 409, body: unknown): never {
  return refuseWith(status, body);
}

export function notFound(): never {
  return refuse(404, { detail: 'Not found.', code: 'not_found' });
}

export function forbidden(code: 'permission_required' | 'forbidden_field_write'): never {
  return refuse(403, { detail: 'You do not have permission to perform this action.', code });
}

export function invalid(key: string, message: string, code = 'invalid'): never {
  return refuse(400, { [key]: [{ message, code }] });
}

export function doesNotExist(key: string): never {
  return invalid(key, 'The object referred to does not exist.', 'does_not_exist');
}

export function invalidRequest(message: string): never {
  return refuse(400, { non_field_errors: [message] });
}

/** A listing reports its errors inside the usual envelope. */
export function invalidListing(message: string): never {
  return refuse(400, { count: 0, next: null, previous: null, results: [], errors: [message] });
}

export const REQUIRED = 'This field is required';

export async function readBody<T>(
  request: { text: () => Promise<string> },
  schema: z.ZodType<T>,
): Promise<T> {
  const text = await request.text();
  let json: unknown;
  try {
    json = JSON.parse(text || '{}');
  } catch {
    return refuse(400, { detail: 'JSON parse error.', code: 'parse_error' });
  }
  const parsed = schema.safeParse(json, {
    error: (issue) => (issue.input === undefined ? REQUIRED : undefined),
  });
  if (parsed.success) return parsed.data;
  const errors: Record<string, string[]> = {};
  for (const { path, message } of parsed.error.issues) {
    (errors[String(path[0] ?? 'non_field_errors')] ??= []).push(message);
  }
  return refuse(400, errors);
}
