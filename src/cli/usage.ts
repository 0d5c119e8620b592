import { extname, resolve } from 'node:path';
import { Argument, InvalidArgumentError, Option } from 'commander';
import { SatchelError } from '../domain/errors.ts';
import { COLLECTION_REF, CONNECTION_NAME, RECORD_REF } from '../domain/refs.ts';

// Wrong usage is a command line of the wrong form. One that names what is not there is a failure.

export type Pairs = Readonly<Record<string, string>>;

/** For wrong usage that commander's parsers cannot see, or would repeat a secret of. */
export class UsageError extends Error {}

/** Whatever `check` refuses is wrong usage. */
export async function asUsage<T>(check: () => Promise<T> | T): Promise<T> {
  try {
    return await check();
  } catch (error) {
    throw error instanceof SatchelError ? new UsageError(error.message) : error;
  }
}

function ofForm(form: RegExp, advice: string): (text: string) => string {
  return (text) => {
    if (form.test(text)) return text;
    throw new InvalidArgumentError(advice);
  };
}

export const recordRef = ofForm(RECORD_REF, 'Write it as NAME/COLLECTION/REMOTE_ID.');
export const collectionRef = ofForm(COLLECTION_REF, 'Write it as NAME/COLLECTION.');
export const newName = ofForm(
  CONNECTION_NAME,
  'A name takes up to 60 characters, without a slash.',
);
/** A script's unset variable must not come to mean the current folder, or the user's own profile. */
export const filled = ofForm(/\S/, 'It cannot be empty.');

export function positiveCount(text: string): number {
  const count = Number(text);
  if (/^\d+$/.test(text) && count > 0 && Number.isSafeInteger(count)) return count;
  throw new InvalidArgumentError('It must be a whole number, 1 or more.');
}

export function spreadsheetPath(text: string): string {
  if (/^\.(csv|xlsx)$/i.test(extname(text))) return resolve(text);
  throw new InvalidArgumentError('It must end in .csv or .xlsx.');
}

export function addSetting(pair: string, earlier: Pairs = {}): Pairs {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined || value === undefined) {
    throw new InvalidArgumentError('Write it as KEY=VALUE.');
  }
  return { ...earlier, [key]: value };
}

export function recordArgument(description = 'NAME/COLLECTION/REMOTE_ID'): Argument {
  return new Argument('<ref>', description).argParser(recordRef);
}

export function sourceOption(): Option {
  return new Option(
    '--in <name/collection>',
    'a collection, or NAME/logged or NAME/scheduled for activities',
  )
    .argParser(collectionRef)
    .makeOptionMandatory();
}
