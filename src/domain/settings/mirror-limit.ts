import { DAY } from '../clock.ts';
import { isCalled } from '../collection-names.ts';
import { titleOf, type Collection } from '../collections.ts';
import { invalidInput, SatchelError } from '../errors.ts';
import { eventOf } from '../events.ts';
import { CALCULATED, withCalculated } from '../packs/calculate.ts';
import { allOf, type Comparison, type Condition } from '../query/condition.ts';
import { matcherFor } from '../query/evaluate.ts';
import { parseRlx } from '../query/rlx-parse.ts';
import { sourceIn, type Scope } from '../query/source.ts';
import type { Present } from '../query/spans.ts';
import type { RemoteRecord } from '../remote.ts';
import { dayOf } from '../time.ts';
import type { Values } from '../values.ts';
import type { CommonSettings } from './registry.ts';

export type MirrorSettings = Pick<CommonSettings, 'mirrorFilters' | 'historyDays'>;

/** Which of a collection's records are kept. */
export interface MirrorLimit {
  /** It changes whenever a record that was left out may now belong. */
  readonly signature: string;
  keeps(record: RemoteRecord): boolean;
  /** Judges by a listed row's values alone. Undefined where a filter needs the whole record. */
  keepsPreview?(values: Values): boolean | undefined;
}

function comparisonsIn(condition: Condition): Comparison[] {
  if (condition.kind === 'field') return [condition];
  if (condition.kind === 'not') return comparisonsIn(condition.where);
  if ('of' in condition) return condition.of.flatMap(comparisonsIn);
  // The related records may be left out themselves, or not be pulled yet.
  throw invalidInput("It can use only the record's own fields, not related records.");
}

export function parseMirrorFilter(rlx: string, collection: Collection, scope: Scope): Condition {
  try {
    const condition = parseRlx(rlx, sourceIn(scope, collection.id), scope);
    comparisonsIn(condition);
    return condition;
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    throw invalidInput(
      `The mirror filter for ${collection.title} cannot be used. ${error.message}`,
    );
  }
}

export function historyStart(historyDays: number, now: number): number {
  return historyDays > 0 ? now - historyDays * DAY : -Infinity;
}

/** Null where everything is kept. */
export function mirrorLimit(
  collection: Collection,
  { mirrorFilters, historyDays }: MirrorSettings,
  world: Present & {
    readonly scope: Scope;
    /** What history is aged against, where that is not `now`. */ readonly agedTo?: number | null;
  },
): MirrorLimit | null {
  const filters = Object.entries(mirrorFilters)
    .filter(([name, rlx]) => rlx.trim() !== '' && isCalled(collection, name))
    .map(([, rlx]) => parseMirrorFilter(rlx, collection, world.scope));
  const days = collection.event ? historyDays : 0;
  if (filters.length === 0 && days === 0) return null;

  const condition = allOf(...filters);
  const matches = matcherFor(condition, sourceIn(world.scope, collection.id), world);
  const movesWithTime = comparisonsIn(condition).some(({ values }) =>
    values.some((operand) => typeof operand === 'object' && !('me' in operand)),
  );
  const start = historyStart(days, world.agedTo ?? world.now);
  const usesCalculated = comparisonsIn(condition).some(({ field }) => field.startsWith(CALCULATED));
  const formulas = usesCalculated ? collection.fields.flatMap(({ formula }) => formula ?? []) : [];
  const isTooOld = (values: Values): boolean => {
    const event = eventOf(collection, values);
    return !!event?.at && !event.open && Date.parse(event.at) < start;
  };
  return {
    keepsPreview: (values) => !isTooOld(values) && (filters.length === 0 || undefined),
    signature: JSON.stringify([
      condition,
      days,
      movesWithTime && dayOf(world.now, world.zone),
      ...formulas,
    ]),
    keeps({ id, values }) {
      if (isTooOld(values)) return false;
      const shown = formulas.length > 0 ? withCalculated(collection, values) : values;
      return matches({ id, values: shown, title: titleOf(collection, values) });
    },
  };
}
