import type { Collection } from './collections.ts';
import type { RemoteDocument } from './documents.ts';
import { refsOf, type Values } from './values.ts';

/** A record's documents, on a platform that keeps them in its file fields. */
export function filesInFields({ fields }: Collection, values: Values): RemoteDocument[] {
  return fields
    .filter(({ type, hidden }) => type === 'file' && !hidden)
    .flatMap((field) =>
      refsOf(values[field.id]).map(({ id, label }) => ({
        id,
        name: label ?? field.label,
        size: null,
      })),
    );
}
