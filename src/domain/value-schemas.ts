import { z } from 'zod';
import type { Changes, Value, Values } from './values.ts';

export const refSchema = z.object({
  id: z.string().min(1),
  label: z.string().optional(),
  collection: z.string().optional(),
});

const valueSchema: z.ZodType<Value, Value> = z.union([
  z.string(),
  z.number(),
  z.boolean(),
  z.array(refSchema).readonly(),
  z.object({ amount: z.number(), currency: z.string() }),
  z.strictObject({ raw: z.unknown(), checksum: z.string().optional() }),
]);

export const valuesSchema: z.ZodType<Values, Values> = z.record(z.string(), valueSchema);

export const changesSchema: z.ZodType<Changes, Changes> = z.record(
  z.string(),
  valueSchema.nullable(),
);
