import { SatchelError } from '../errors.ts';

/** Runs one step of applying a pack. One that does not fit the account gives undefined. */
export type Attempt = <T>(where: string, step: () => T) => T | undefined;

export function attemptInto(problems: string[], prefix = ''): Attempt {
  return (where, step) => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SatchelError)) throw error;
      problems.push(`${prefix}${where}: ${error.message}`);
      return undefined;
    }
  };
}
