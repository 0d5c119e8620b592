import { isMissing } from '../failures.ts';

/** Servers differ in which of two routes they serve. */
export async function either<T>(first: Promise<T>, second: () => Promise<T>): Promise<T> {
  try {
    return await first;
  } catch (error) {
    if (!isMissing(error)) throw error;
    return second();
  }
}
