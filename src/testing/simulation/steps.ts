import * as fc from 'fast-check';
import type { Kind } from './adapter.ts';

// Numbers choose among whatever exists when the step runs, so any list of steps can run and shrink.

export interface Change {
  readonly item: number;
  readonly field: number;
  /** Chooses among a few due times, or whether to clear a text. */
  readonly value: number;
}

export interface Fault {
  readonly on: 'write' | 'read';
  /** How many such requests go through first. */
  readonly skip: number;
  /** Whether the server acts on the request before it fails. A 4xx never does. */
  readonly late: boolean;
  /** After `outage` the link stays down. After `crash` the files are as they were at that moment. */
  readonly how: 'drop' | 'outage' | 'crash' | 400 | 429 | 500 | 502;
  /** An edit made while the reply is on its way. */
  readonly meanwhile: (Change & { readonly by: 'user' | 'third party' }) | null;
}

export type Step = { readonly who: number } & (
  | { readonly do: 'create' | 'add remotely'; readonly kind: Kind; readonly change: Change }
  | {
      readonly do: 'edit' | 'edit in a stale form' | 'edit remotely' | 'cancel' | 'remove remotely';
      readonly change: Change;
    }
  | { readonly do: 'sync'; readonly fault: Fault | null }
  | { readonly do: 'decide'; readonly keep: 'mine' | 'theirs' }
  | { readonly do: 'restart' }
);

const plain = { noNullPrototype: true };
const who = fc.nat(1);
const changeParts = { item: fc.nat(5), field: fc.nat(2), value: fc.nat(3) };
const change = fc.record(changeParts, plain);
const kind = fc.constantFrom('activity', 'record');

const fault: fc.Arbitrary<Fault> = fc.record(
  {
    on: fc.constantFrom('write', 'write', 'write', 'write', 'read'),
    skip: fc.constantFrom(0, 0, 0, 0, 1, 1, 2),
    late: fc.constantFrom(true, true, false),
    how: fc.constantFrom<Fault['how']>('drop', 'outage', 'crash', 'crash', 400, 429, 500, 502),
    meanwhile: fc.option(
      fc.record({ ...changeParts, by: fc.constantFrom('user', 'third party') }, plain),
      { freq: 2 },
    ),
  },
  plain,
);

function often<T>(
  weight: number,
  parts: { [K in keyof T]: fc.Arbitrary<T[K]> },
): fc.WeightedArbitrary<T> {
  return { weight, arbitrary: fc.record(parts, plain) };
}

const step: fc.Arbitrary<Step> = fc.oneof(
  often(5, { do: fc.constant('create'), who, kind, change }),
  often(7, { do: fc.constant('edit'), who, change }),
  often(7, { do: fc.constant('sync'), who, fault: fc.option(fault, { freq: 5 }) }),
  often(4, { do: fc.constant('edit remotely'), who, change }),
  often(1, { do: fc.constant('add remotely'), who, kind, change }),
  often(3, {
    do: fc.constantFrom('cancel', 'remove remotely', 'edit in a stale form'),
    who,
    change,
  }),
  often(3, { do: fc.constant('decide'), who, keep: fc.constantFrom('mine', 'theirs') }),
  often(1, { do: fc.constant('restart'), who }),
);

export const stories: fc.Arbitrary<Step[]> = fc.array(step, { maxLength: 40, size: 'max' });
