import type { TaskAction } from './collections.ts';
import type { Field } from './fields.ts';
import type { Value } from './values.ts';

export interface TaskFact {
  readonly field: Field;
  readonly value: Value;
}

/** What the platform says of one task when asked. None of it is stored. */
export interface TaskDetails {
  readonly facts: readonly TaskFact[];
  /** All that can be run on it, in place of its collection's `commands`. */
  readonly actions: readonly TaskAction[];
}
