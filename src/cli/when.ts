import type { Clock } from '../domain/clock.ts';
import { invalidInput, toProblem } from '../domain/errors.ts';

/** Reads a date the same in every locale, so that a script means one thing on every machine. */
export async function typedWhen(label: string, text: string, clock: Clock): Promise<string> {
  const { readWhen } = await import('../domain/typed-when.ts');
  try {
    return readWhen(text, { now: clock.now(), zone: clock.zone(), locale: null });
  } catch (error) {
    throw invalidInput(`${label}: ${toProblem(error).message}`);
  }
}
