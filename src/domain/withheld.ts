import { checksum } from './logged-activities/mark.ts';
import { identity, isUnrecognised, type MaybeValue, type Unrecognised } from './values.ts';

/** Stands in a conflict for the platform's value of an excluded field. */
interface Withheld extends Unrecognised {
  /** Keeping mine replaces the value with this checksum, and no later one. */
  readonly checksum: string;
}

export function isWithheld(value: MaybeValue): value is Withheld {
  return isUnrecognised(value) && 'checksum' in value;
}

export function withheld(value: MaybeValue): Withheld {
  if (isWithheld(value)) return value;
  return { raw: 'Not kept on this computer', checksum: checksum(identity(value)) };
}

export function standsFor(standIn: MaybeValue, value: MaybeValue): boolean {
  return isWithheld(standIn) && standIn.checksum === withheld(value).checksum;
}
