import { RemoteError } from '../../domain/errors.ts';
import { joinParts, splitParts, type Field } from '../../domain/fields.ts';
import type { Ref } from '../../domain/values.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { refusal } from '../wire-values.ts';
import { mappingsReply, writtenReply, type WireMapping } from './replies.ts';

/** A record's ids in other systems. They have routes of their own, so a create cannot carry them. */
export const MAPPINGS: Field = {
  id: 'satchel:mappings',
  name: 'externalMappings',
  label: 'External mappings',
  type: 'choice',
  multiple: true,
  parts: ['Provider', 'Object type', 'External ID'],
  setAfterCreate: true,
};

export function mappingRef({ providerCode, externalObjectType, externalId }: WireMapping): Ref {
  return joinParts([providerCode, externalObjectType ?? '', externalId]);
}

function mappingOf(id: string): WireMapping {
  const [providerCode, externalObjectType, externalId, ...more] = splitParts(id);
  if (!providerCode || !externalId || more.length > 0) throw incomplete();
  return { providerCode, externalObjectType, externalId };
}

function incomplete(): RemoteError {
  return refusal('An external mapping needs a provider, an object type and an external ID.');
}

function isSameKind(a: WireMapping, b: WireMapping): boolean {
  return a.providerCode === b.providerCode && (a.externalObjectType ?? '') === b.externalObjectType;
}

/** Makes the record's mappings equal `wanted`. It starts from what is there, so it can be repeated. */
export async function writeMappings(
  http: HttpClient,
  recordId: string,
  wanted: readonly Ref[],
): Promise<void> {
  const { body: held } = await http.read(
    { path: '/v1/mappings', query: { recordId } },
    mappingsReply,
  );
  const wantedIds = new Set(wanted.map(({ id }) => id));
  const heldIds = new Set(held.map((mapping) => mappingRef(mapping).id));
  const spare = new Set(held.filter((mapping) => !wantedIds.has(mappingRef(mapping).id)));
  const steps = [...wantedIds]
    .filter((id) => !heldIds.has(id))
    .map((id) => {
      const mapping = mappingOf(id);
      const replaced = [...spare].find((other) => isSameKind(other, mapping));
      if (replaced) {
        spare.delete(replaced);
        const body = { externalId: mapping.externalId };
        return { method: 'PUT', path: path`/v1/mappings/${replaced.mappingId}`, body } as const;
      }
      if (!mapping.externalObjectType) throw incomplete();
      return { method: 'POST', path: '/v1/mappings', body: { recordId, ...mapping } } as const;
    });
  for (const step of steps) await http.write(step, writtenReply);
  // Last, so that a refusal above has removed nothing.
  for (const { mappingId } of spare) {
    await http
      .writeText({ method: 'DELETE', path: path`/v1/mappings/${mappingId}` })
      .catch((error: unknown) => {
        if (!(error instanceof RemoteError) || error.status !== 404) throw error;
      });
  }
}
