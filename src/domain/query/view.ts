import { z } from 'zod';
import type { Field } from '../fields.ts';
import { conditionSchema, EVERYTHING, type Condition } from './condition.ts';
import { isProse, kindOf } from './operators.ts';
import { TITLE_FIELD, type Source } from './source.ts';

export const viewSchema = z.object({
  connectionId: z.string(),
  /** A collection's id, or one of `ACTIVITY_SOURCES`. */
  collectionId: z.string(),
  /** Search text, which combines with the condition. */
  text: z.string().max(1000).default(''),
  condition: conditionSchema.default(EVERYTHING),
  /** `defaultSort` when there is none. Empty values come last either way. */
  sort: z
    .array(z.object({ field: z.string(), descending: z.boolean().default(false) }))
    .max(3)
    .readonly()
    .default([]),
  /** Field ids, shown after the title. With none, `defaultColumns` are shown. */
  columns: z.array(z.string()).max(2000).readonly().default([]),
});
export type View = Readonly<z.output<typeof viewSchema>>;

export const TIME_UNITS = ['hour', 'day', 'month', 'year'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

export const AGGREGATES = ['sum', 'average', 'minimum', 'maximum'] as const;

export const reportSchema = z.object({
  view: viewSchema,
  /** `unit` is for dates, and is `day` unless given. */
  groupBy: z
    .array(z.object({ field: z.string(), unit: z.enum(TIME_UNITS).optional() }))
    .min(1)
    .max(2)
    .readonly(),
  measure: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('count') }),
      z.object({ kind: z.enum(AGGREGATES), field: z.string() }),
    ])
    .default({ kind: 'count' }),
});
export type Report = Readonly<z.output<typeof reportSchema>>;
export type Grouping = Report['groupBy'][number];

export interface ReportGroup {
  /** Tells groups apart, even those with one label. Null for the records with no value. */
  readonly key: string | null;
  /** A period reads `2027`, `2027-04`, `2027-04-10` or `2027-04-10 14:00`. */
  readonly label: string;
}

export interface Figure {
  /** Set when money is measured: each currency has a figure of its own. */
  readonly currency: string | null;
  /** How many records `condition` opens. */
  readonly count: number;
  /** The measure. Null when none of the records has a value. */
  readonly value: number | null;
  /** In place of the view's condition, it opens the rows behind this figure. */
  readonly condition: Condition;
}

export interface ReportRow extends Figure {
  /** One for each grouping. */
  readonly groups: readonly ReportGroup[];
}

export interface ReportResult {
  readonly groupLabels: readonly string[];
  /** Such as "Count" or "Sum of Amount". */
  readonly measureLabel: string;
  /** In the order of their groups. A record with several values is in the group of each. */
  readonly rows: readonly ReportRow[];
  /** One for each currency. Every record counts once. */
  readonly totals: readonly Figure[];
}

export const savedContentSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('view'), view: viewSchema }),
  z.object({ kind: z.literal('report'), report: reportSchema }),
]);
export type SavedContent = Readonly<z.output<typeof savedContentSchema>>;

export type SavedQuery = SavedContent & {
  readonly id: string;
  readonly name: string;
  /** By id, what its fields were called when it was saved, to name one that goes. */
  readonly labels: Readonly<Record<string, string>>;
};

export function viewOf(content: SavedContent): View {
  return content.kind === 'view' ? content.view : content.report.view;
}

/** Activities share their titles, so they come newest first. */
export function defaultSort({ id, members: [first] }: Source): View['sort'] {
  const { collection, fields } = first ?? {};
  // A title that is made from a date, such as a shift's, would sort December before March.
  const hasNoName =
    collection?.event?.kind === 'dated' &&
    fields?.get(collection.titleFields[0]?.[0] ?? '')?.system === true;
  const at =
    id !== collection?.id
      ? 'at'
      : (collection.auxiliary === true || hasNoName) && collection.event?.at;
  return at && fields?.has(at)
    ? [{ field: at, descending: true }]
    : [{ field: TITLE_FIELD.id, descending: false }];
}

export function canGroupBy(field: Field): boolean {
  return !isProse(field) && field.type !== 'money' && field.id !== '$id';
}

export function canMeasure(field: Field): boolean {
  return ['number', 'money'].includes(kindOf(field));
}
