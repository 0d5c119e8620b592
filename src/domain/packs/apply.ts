import { collectionNamed } from '../collection-names.ts';
import type { Collection } from '../collections.ts';
import type { SavedQuery } from '../query/view.ts';
import type { Schema } from '../remote.ts';
import { withField } from './apply-fields.ts';
import { attemptInto } from './attempt.ts';
import { inPlatformWords, packedField } from './described.ts';
import { entriesOf, EVERY_COLLECTION, type Pack, type PackAction } from './format.ts';
import { withLayout } from './layout.ts';
import { contentOfList } from './lists.ts';
import { mergeLayers } from './merge.ts';
import { canScheduleOn, offeredActionFor } from './actions.ts';
import { customisingFor, type Variables } from './variables.ts';

export interface Applied {
  readonly schema: Schema;
  readonly lists: readonly SavedQuery[];
  /** What the pack names that this account lacks. Each was left out. */
  readonly problems: readonly string[];
}

interface Target {
  readonly connectionId: string;
  readonly me: string | null;
  readonly variables: Variables;
}

/** Lays a pack over a described schema. It never fails: what does not fit becomes a problem. */
export function applyPack(described: Schema, pack: Pack, target: Target): Applied {
  const { connectionId, me, variables } = target;
  const { people } = described;
  const { fields, actions, layouts, lists } = customisingFor(pack, variables);
  const problems: string[] = [];
  const attempt = attemptInto(problems);
  const within = (where: string): typeof attempt => attemptInto(problems, `${where}.`);

  /** What a part of the pack says of each collection, with what it says of all of them first. */
  function byCollection<T>(
    part: string,
    given: Readonly<Record<string, T | null>> | undefined,
  ): (collection: Collection) => { where: string; entry: T; isForAll: boolean }[] {
    const entries = entriesOf(given).map(([name, entry]) => {
      const [where, isForAll] = [`${part}.${name}`, name === EVERY_COLLECTION];
      const own = isForAll
        ? undefined
        : attempt(where, () => collectionNamed(described.collections, name));
      return { where, entry, isForAll, id: own?.id };
    });
    return ({ id, auxiliary }) => [
      ...entries.filter((each) => each.isForAll && !auxiliary),
      ...entries.filter((each) => each.id === id),
    ];
  }

  const [fieldsOf, layoutsOf] = [byCollection('fields', fields), byCollection('layouts', layouts)];
  const shaped = described.collections.map((start) => {
    let collection = start;
    for (const { where, entry, isForAll } of fieldsOf(start)) {
      for (const [name, given] of entriesOf(entry)) {
        const isLacking = (): boolean => !attemptInto([])('', () => packedField(collection, name));
        if (isForAll && given.calculate === undefined && isLacking()) continue;
        const context = { people, variables, attempt: within(`${where}.${name}`) };
        collection =
          within(where)(name, () => withField(collection, name, given, context)) ?? collection;
      }
    }
    const layout = layoutsOf(start).at(-1);
    if (!layout) return collection;
    const placing = layout.isForAll ? attemptInto([]) : within(layout.where);
    return withLayout(collection, layout.entry, placing);
  });

  const scope = inPlatformWords({ collections: shaped, people, me });
  const [actionsOf, titlesOf] = [
    byCollection('actions', actions),
    byCollection('titles', pack.titles),
  ];
  const collections = shaped.map((collection): Collection => {
    const layers = actionsOf(collection);
    const merged = mergeLayers<Record<string, PackAction | null>>(
      {},
      ...layers.map(({ entry }) => entry),
    );
    const shortcuts = entriesOf(merged).flatMap(([id, action]) => {
      const { where = '', isForAll } = layers.findLast(({ entry }) => entry[id]) ?? {};
      const isBeside = isForAll && action.schedule && !canScheduleOn(collection, scope);
      if (action.visibility === 'hidden' || isBeside) return [];
      return within(where)(id, () => offeredActionFor(collection, id, action, scope)) ?? [];
    });
    const { plural = collection.title, singular = collection.singular } =
      titlesOf(collection).at(-1)?.entry ?? {};
    return { ...collection, title: plural, singular, ...(shortcuts.length > 0 && { shortcuts }) };
  });

  const saved = entriesOf(lists).flatMap(([id, list]): SavedQuery[] => {
    const where = `lists.${id}`;
    const content = attempt(where, () => contentOfList(connectionId, list, scope, within(where)));
    const name = list.caption ?? id;
    return content ? [{ ...content, id: `pack:${connectionId}:${id}`, name, labels: {} }] : [];
  });
  return { schema: { ...described, collections }, lists: saved, problems: [...new Set(problems)] };
}
