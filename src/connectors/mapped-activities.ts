import { mapActivities, mappedCollection } from '../domain/activities/activity-mapping.ts';
import { SatchelError } from '../domain/errors.ts';
import type { Schema } from '../domain/remote.ts';

/** A mapping that no longer fits stops scheduling and says why. It never stops the mirror. */
export function withMappedActivities(
  schema: Schema,
  settings: Readonly<Record<string, string>>,
): Schema {
  if (!settings.activities) return schema;
  try {
    const chosen = mappedCollection(schema.collections, settings.activities);
    const mapped = mapActivities(chosen, settings);
    return {
      ...schema,
      collections: schema.collections.map((each) => (each === chosen ? mapped : each)),
    };
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    return { ...schema, mappingProblem: error.message };
  }
}
