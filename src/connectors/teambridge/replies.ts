import { z } from 'zod';
import { uuidIn } from '../ids.ts';

// The OpenAPI file's schemas, its examples and the vendor's app template disagree about envelopes.
// Each form is accepted here, and nothing else.

const id = z.string().min(1);
const anyObject = z.record(z.string(), z.unknown());

function enveloped<T>(data: z.ZodType<T>): z.ZodType<T> {
  return z.object({ data, error: z.null().optional() }).transform((reply) => reply.data);
}

const named = z.object({ id, name: z.string() });
const metadata = z.object({ accountId: id.optional() }).nullish();
/** The OpenAPI file has no `type`, but a live account gives one. */
const listed = named.extend({ type: z.string().toLowerCase().optional().catch(undefined) });
export type Listed = z.infer<typeof listed>;
const catalogue = z.object({ metadata, collections: z.array(listed) });
export type Catalogue = z.infer<typeof catalogue>;

export const collectionsReply: z.ZodType<Catalogue> = z.union([
  catalogue,
  enveloped<Catalogue>(
    z.union([
      catalogue,
      z
        .object({ metadata, items: z.array(listed) })
        .transform((data) => ({ metadata: data.metadata, collections: data.items })),
      z.array(listed).transform((collections) => ({ collections })),
    ]),
  ),
]);

/** A part of an unknown shape makes the field read-only, and leaves the collection readable. */
const field = z.object({
  id,
  name: z.string().catch(''),
  type: z.string().catch('UNKNOWN'),
  readOnly: z.boolean().catch(true),
  writeFormatHint: z.string().nullish().catch('unknown'),
  selectOptions: z.array(named).nullish().catch(undefined),
  linkedCollectionId: z.string().nullish().catch(undefined),
});
export type WireField = z.infer<typeof field>;

export const fieldsReply = enveloped(
  z.union([
    z.array(field),
    z.object({ fields: z.array(field) }).transform(({ fields }) => fields),
    z.object({ items: z.array(field) }).transform(({ items }) => items),
  ]),
);

const mapping = z.object({
  providerCode: z.string(),
  externalId: z.string(),
  externalObjectType: z.string().nullish(),
});
export type WireMapping = z.infer<typeof mapping>;

export const mappingsReply = enveloped(z.array(mapping.extend({ mappingId: id })));

const row = z.object({
  metadata: z.object({
    recordId: id,
    externalRecordMappings: z.array(mapping).nullish().catch(undefined),
  }),
  data: anyObject,
});
export type WireRow = z.infer<typeof row>;

/** A flat field map has no id, so it is of use only where the id is what was asked for. */
export function recordReply(recordId: string, fieldIds: readonly string[]): z.ZodType<WireRow> {
  const flat = anyObject
    .refine((data) => fieldIds.some((fieldId) => fieldId in data))
    .transform((data) => ({ metadata: { recordId }, data }));
  return enveloped<WireRow>(z.union([row, flat]));
}

const page = z.object({
  data: z.array(row),
  size: z.number().int().positive().nullish(),
  totalCount: z.number().int().nonnegative().nullish(),
});

export const pageReply = enveloped<z.infer<typeof page>>(
  z.union([page, z.array(row).transform((data) => ({ data }))]),
);

export const createdReply = enveloped(
  z.union([
    z
      .string()
      .transform((sentence) => uuidIn(sentence) ?? /\bID: ([\w-]+)\.?$/.exec(sentence)?.[1] ?? '')
      .pipe(id),
    z.object({ id }).transform((created) => created.id),
  ]),
);

export const writtenReply = anyObject.refine(({ error }) => error === null || error === undefined);
