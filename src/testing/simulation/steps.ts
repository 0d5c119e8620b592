import * as fc from 'fast-check';
import type { Kind } from './adapter.ts';

// Numbers choose among whatever exists when the step runs, so any list of steps can run and shrink.

export interface Change {
  /** Low numbers choose recent items, which are the ones with work in flight. */
  readonly item: number;
  /** Chooses the field. From 3 up a second one changes too, and from 5 up the list does instead. */
  readonly field: number;
  /** Up to 2 a new text, 3 none, and from 4 up the last one saved but for a sign, point or capital. */
  readonly value: number;
}

export type Gateway = `${'HTML' | 'JSON'} ${403 | 404}`;

export interface Fault {
  readonly on: 'write' | 'read';
  /** How many such requests go through first. */
  readonly skip: number;
  /**
   * After `outage` the link stays down, and a gateway goes on answering. After `crash` the files are
   * as they were at that moment. A `slow` request only takes its time.
   */
  readonly how: 'slow' | 'drop' | 'outage' | 'crash' | 400 | 429 | 500 | 502 | Gateway;
  /** The server acts on the request before it fails. */
  readonly late?: boolean;
  /** It waits for a write with an optional text, which the server leaves out. */
  readonly partly?: boolean;
  /** An edit made while the request or its reply is on its way. */
  readonly meanwhile?: (Change & { readonly by: 'user' | 'colleague' }) | null;
}

export interface SyncPlan {
  readonly fault?: Fault | null;
  readonly full?: boolean;
}

type Changing =
  | 'edit'
  | 'edit in a stale form'
  | 'cancel'
  | 'write a note'
  | 'attach'
  | 'edit remotely'
  | 'remove remotely'
  | 'write a note remotely';

export type Step = { readonly who: number } & (
  | { readonly do: 'create' | 'add remotely'; readonly kind: Kind; readonly change: Change }
  | { readonly do: Changing; readonly change: Change }
  | ({ readonly do: 'sync' } & SyncPlan)
  | ({ readonly do: 'sync together'; readonly order: number } & SyncPlan)
  | { readonly do: 'decide'; readonly keep: 'mine' | 'theirs' }
  | { readonly do: 'discard' | 'forbid a listing'; readonly which: number }
  | { readonly do: 'wait' | 'set the clock'; readonly days: number }
  | { readonly do: 'undo' | 'restart' | 'copy the profile' | 'revoke the key' | 'replace the key' }
);

export interface Story {
  /** Chooses among the platform's ways to set up a connection. */
  readonly setup: number;
  /** The server closes up spaces and composes accents in what it stores. */
  readonly tidies: boolean;
  readonly steps: readonly Step[];
}

const plain = { noNullPrototype: true };
const who = fc.nat(5);
const changeParts = { item: fc.nat(5), field: fc.nat(6), value: fc.nat(6) };
const change = fc.record(changeParts, plain);
const kind = fc.constantFrom('activity', 'record');
const oneIn = (times: number): fc.Arbitrary<boolean> => fc.nat(times - 1).map((n) => n === 0);

const linkFault: fc.Arbitrary<Fault> = fc.record(
  {
    on: fc.constantFrom('write', 'write', 'write', 'write', 'read'),
    skip: fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 1, 2),
    how: fc.constantFrom<Fault['how']>(
      'slow',
      'drop',
      'outage',
      'crash',
      'crash',
      400,
      429,
      500,
      502,
    ),
    late: fc.constantFrom(true, true, false),
    partly: oneIn(5),
    meanwhile: fc.option(
      fc.record({ ...changeParts, by: fc.constantFrom('user', 'colleague') }, plain),
      { freq: 2 },
    ),
  },
  plain,
);

const gatewayFault: fc.Arbitrary<Fault> = fc.record(
  {
    on: fc.constantFrom('read', 'read', 'write'),
    skip: fc.constantFrom(0, 0, 0, 1, 2, 3),
    how: fc.constantFrom('HTML 403', 'HTML 404', 'JSON 403', 'JSON 404'),
  },
  plain,
);

function often<T>(
  weight: number,
  parts: { [K in keyof T]: fc.Arbitrary<T[K]> },
): fc.WeightedArbitrary<T> {
  return { weight, arbitrary: fc.record(parts, plain) };
}

type Steps = readonly fc.WeightedArbitrary<Step>[];

const syncParts = { who, fault: fc.option(linkFault, { freq: 6 }), full: oneIn(8) };

const EVERYDAY: Steps = [
  often(5, { do: fc.constant('create'), who, kind, change }),
  often(7, { do: fc.constant('edit'), who, change }),
  often(8, { do: fc.constant('sync'), ...syncParts }),
  often(4, { do: fc.constant('edit remotely'), who, change }),
  often(1, { do: fc.constant('add remotely'), who, kind, change }),
  often(3, {
    do: fc.constantFrom('cancel', 'remove remotely', 'edit in a stale form'),
    who,
    change,
  }),
  often(3, { do: fc.constant('decide'), who, keep: fc.constantFrom('mine', 'theirs') }),
  often(1, { do: fc.constant('restart'), who }),
];

/** A story has only some of these, so that each comes often enough to meet itself and the others. */
const THEMES: readonly Steps[] = [
  [
    often(4, { do: fc.constant('write a note'), who, change }),
    often(2, { do: fc.constant('write a note remotely'), who, change }),
  ],
  [often(3, { do: fc.constant('attach'), who, change })],
  [
    often(3, { do: fc.constant('discard'), who, which: fc.nat(3) }),
    often(2, { do: fc.constant('undo'), who }),
  ],
  [often(2, { do: fc.constant('sync'), who, fault: gatewayFault, full: oneIn(8) })],
  [often(1, { do: fc.constant('forbid a listing'), who, which: fc.nat(11) })],
  [often(2, { do: fc.constant('copy the profile'), who })],
  [often(2, { do: fc.constantFrom('revoke the key', 'replace the key'), who })],
  [
    often(1, { do: fc.constant('wait'), who, days: fc.constantFrom(0.1, 4, 31) }),
    often(2, { do: fc.constant('set the clock'), who, days: fc.constantFrom(0, 365, -365, -0.1) }),
  ],
  [often(2, { do: fc.constant('sync together'), order: fc.nat(999), ...syncParts })],
];

const stories: fc.Arbitrary<Story> = fc
  .array(fc.boolean(), { minLength: THEMES.length, maxLength: THEMES.length })
  .chain((isChosen) => {
    const step = fc.oneof(...EVERYDAY, ...THEMES.filter((_, index) => isChosen[index]).flat());
    const steps = fc.array(step, { minLength: 5, maxLength: 45, size: 'max' });
    return fc.record({ setup: fc.nat(11), tidies: oneIn(3), steps }, plain);
  });

export async function storyOf(seed: number): Promise<Story> {
  const [story] = await fc.sample(fc.noBias(stories), { seed, numRuns: 1 });
  if (!story) throw new Error(`Seed ${seed} gave no story.`);
  return story;
}
