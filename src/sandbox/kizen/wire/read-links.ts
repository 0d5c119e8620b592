import { allowsObject } from '../activity-rules.ts';
import type { Records } from '../data/records.ts';
import type { ActivityType, Link } from '../model.ts';
import { findObject } from '../seed/objects.ts';
import { findEmployee } from '../seed/team.ts';
import { doesNotExist, invalid, invalidRequest } from './errors.ts';

/** Checks an activity's links, given as object and record UUIDs under `key` in the body. */
export function readLinks(
  records: Records,
  type: ActivityType,
  key: string,
  pairs: readonly (readonly [objectId: string, recordId: string])[],
): Link[] {
  const links = pairs.map(([objectId, id]) => {
    const object = findObject(objectId);
    if (object?.id !== objectId || !records.find({ object: object.name, id }))
      return doesNotExist(key);
    if (!allowsObject(type, object.name)) {
      invalid(key, `${object.plural} cannot be associated with this activity.`);
    }
    return { object: object.name, id };
  });
  const needed = type.objects === 'all' ? [] : type.objects.filter(({ required }) => required);
  if (needed.some(({ name }) => !links.some(({ object }) => object === name))) {
    invalidRequest('Associations are required for this activity.');
  }
  return links;
}

export function checkMentions(ids: readonly string[] = []): void {
  if (!ids.every(findEmployee)) doesNotExist('mentions');
}
