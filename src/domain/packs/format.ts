import { z } from 'zod';
import { toProblem } from '../errors.ts';
import { AGGREGATES, TIME_UNITS } from '../query/view.ts';
import { schemaOf } from '../settings/declaration.ts';
import { COMMON_SETTINGS } from '../settings/registry.ts';
import { parseExpression } from './expression.ts';

// The files of a pack. resources/packs/schema/ is generated from these schemas.

const PACK_ICONS = ['package', 'briefcase', 'truck', 'heart', 'wrench', 'building'] as const;

/** As a collection's name: every collection that the entry fits. */
export const EVERY_COLLECTION = '*';

export const NO_SECRET = 'a pack may name a secret, but never holds its value';

const caption = z.string().trim().min(1).max(200);
const name = z.string().min(1).max(500);
const text = z.string().max(2000);
const rlx = z.string().max(20_000).describe('A filter in RLX.');
const alias = z
  .string()
  .regex(/^[a-z\d][\w.-]{0,59}$/i, 'takes a plain name such as field-sales, never a path');
const word = z
  .string()
  .regex(/^[a-z]\w{0,59}$/i, 'takes a name of letters and digits, such as showRates');
const literal = z.union([text, z.number(), z.boolean()], {
  error: 'takes text, a number, true or false',
});

/** Null takes away what a parent gave. */
function named<T extends z.ZodType>(entry: T): z.ZodRecord<z.ZodString, z.ZodNullable<T>> {
  return z.record(name, entry.nullable());
}

const expression = z.string().superRefine((given, context) => {
  try {
    parseExpression(given, { field: String, variable: String });
  } catch (error) {
    context.addIssue({ code: 'custom', message: toProblem(error).message });
  }
});

const field = z
  .strictObject({
    caption,
    help: text,
    default: literal.nullable().describe('What a new record starts with.'),
    prefix: z.string().max(40),
    suffix: z.string().max(40),
    choices: z.array(z.strictObject({ value: name, caption: caption.optional() })).min(1),
    hidden: z.boolean(),
    required: z.boolean(),
    calculate: expression.describe('Makes this a new, read-only field.'),
    type: z.enum(['text', 'number', 'integer', 'money', 'boolean']).describe('For calculate.'),
    currency: z.string().regex(/^[A-Z]{3}$/, 'takes three capitals, such as USD'),
    declare: z
      .string()
      .regex(/^[^;\n]+$/, 'takes one type, such as money(USD)')
      .describe("The field's type, on a platform that takes declared fields."),
  })
  .partial();

const action = z
  .strictObject({
    caption,
    visibility: z.enum(['button', 'menu', 'hidden']),
    precondition: rlx,
    set: z.record(name, literal.nullable()).nullable().describe('Values by field. Null clears.'),
    schedule: z
      .strictObject({
        type: caption,
        inDays: z.union([z.int().min(0).max(3650), name], { error: 'takes a number of days' }),
        at: name.describe('A time of day, such as 09:00.'),
        note: text,
      })
      .partial()
      .nullable(),
  })
  .partial();

const layout = z.array(z.strictObject({ caption, columns: z.array(z.array(name)).min(1).max(3) }));

const list = z
  .strictObject({
    caption,
    collection: name,
    where: rlx,
    search: z.string().max(1000),
    columns: z.array(name).max(2000),
    sort: z.array(z.strictObject({ field: name, descending: z.boolean().optional() })).max(3),
    groupBy: z
      .array(z.strictObject({ field: name, unit: z.enum(TIME_UNITS).optional() }))
      .max(2)
      .describe('Makes it a report.'),
    measure: z.strictObject({ kind: z.enum(AGGREGATES), field: name }),
  })
  .partial();

const customising = z
  .strictObject({
    fields: named(named(field)),
    actions: named(named(action)),
    layouts: named(layout),
    lists: named(list),
  })
  .partial();

const described = z.strictObject({ caption, help: text }).partial();
const noValue = z.never({ error: NO_SECRET }).optional();
const workspaceSettings = COMMON_SETTINGS.filter(
  ({ levels, type }) => levels.includes('workspace') && type.is !== 'secret',
);

const settings = z
  .strictObject({
    url: name.describe("The API's address."),
    connection: named(z.union([z.string(), z.number(), z.boolean()])).describe(
      "The platform's settings and the activity mapping, as `connect --set` takes them.",
    ),
    workspace: z
      .strictObject(
        Object.fromEntries(
          workspaceSettings.map(({ key, type, help }) => [key, schemaOf(type).describe(help)]),
        ),
      )
      .partial(),
    variables: z.record(
      word,
      described.extend({ default: z.string({ error: 'takes text, in quotes' }).optional() }),
    ),
    secrets: z.record(
      word,
      z.strictObject(
        { ...described.shape, value: noValue, default: noValue },
        { error: ({ code }) => (code === 'invalid_type' ? NO_SECRET : undefined) },
      ),
    ),
    mutations: named(
      customising.extend({
        when: z.strictObject({ variable: word, is: text.optional(), isNot: text.optional() }),
      }),
    ),
  })
  .partial();

const identity = z.strictObject({
  platform: name,
  alias,
  title: caption.optional().describe('Also the name that a new connection starts with.'),
  titles: named(z.strictObject({ singular: caption, plural: caption }).partial()).optional(),
  icon: z.enum(PACK_ICONS).optional(),
  inheritFrom: alias.optional().describe('A folder beside this one, or a shipped pack.'),
});

export const manifestSchema = z.object({ version: caption.optional(), satchelPack: identity });

/** Each folder's JSON files. */
export const FOLDER_SCHEMAS = {
  fields: named(named(field)),
  actions: named(named(action)),
  views: customising.pick({ layouts: true, lists: true }),
  settings,
};

/** A pack with its parents merged in. */
export const packSchema = z.strictObject({
  ...identity.omit({ inheritFrom: true }).shape,
  version: caption.optional(),
  /** Aliases, from the base to the pack itself. */
  lineage: z.array(alias),
  ...customising.shape,
  ...settings.shape,
});

export type Pack = z.output<typeof packSchema>;
export type Customising = z.output<typeof customising>;
export type PackField = z.output<typeof field>;
export type PackAction = z.output<typeof action>;
export type PackLayout = z.output<typeof layout>;
export type PackList = z.output<typeof list>;
export type Literal = z.output<typeof literal>;

/** Leaves out those that a child took away. */
export function entriesOf<T>(
  byName: Readonly<Record<string, T | null>> | null | undefined,
): [string, T][] {
  return Object.entries(byName ?? {}).filter((entry): entry is [string, T] => entry[1] !== null);
}
