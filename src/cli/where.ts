import { invalidInput, SatchelError } from '../domain/errors.ts';
import type { Condition } from '../domain/query/condition.ts';
import type { CollectionAddress, EngineApi, SourceView } from '../engine/index.ts';

/** Reads `NAME/COLLECTION`, where `logged` and `scheduled` also name a connection's activities. */
export async function sourceAt(api: EngineApi, ref: string): Promise<SourceView> {
  const sources = await api.listSources();
  const named = sources.find(
    (source) => source.ref.toLowerCase() === ref.toLowerCase() && source.kind === 'activities',
  );
  if (named && !sources.some((source) => source !== named && source.ref === ref)) return named;
  const { connectionId, collectionId } = await api.resolveCollectionRef({ ref });
  const source = sources.find(
    (each) => each.connectionId === connectionId && each.collectionId === collectionId,
  );
  if (!source) throw new SatchelError('not-found', `${ref} is not mirrored on this computer.`);
  return source;
}

export async function conditionFrom(
  api: EngineApi,
  address: CollectionAddress,
  text = '',
): Promise<Condition> {
  const parsed = await api.parseRlx({ ...address, text });
  if (!parsed.ok) throw invalidInput(parsed.message);
  return parsed.condition;
}
