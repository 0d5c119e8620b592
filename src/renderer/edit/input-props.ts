import type { Field } from '../../domain/fields.ts';
import type { MaybeValue, Value } from '../../domain/values.ts';

export interface InputProps {
  readonly connectionId: string;
  readonly field: Field;
  readonly label: string;
  readonly value: MaybeValue;
  /** Gets what was entered, valid or not: `checkEdit` judges it and gives its stored form. */
  readonly onChange: (value: Value | null) => void;
}
