import { DAY } from '../../domain/clock.ts';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { refsOf, sameValue, type Value, type Values } from '../../domain/values.ts';
import { toInstant, toText, type JsonObject } from '../wire-values.ts';
import { toLinks, toNamedRefs } from './decode.ts';
import { encodeField, refsFor, writableField } from './encode.ts';
import type { FieldRow } from './fields.ts';
import type { Row } from './resource.ts';

const DOUBT =
  'Kizen’s documents disagree on whether its API may log activities, and in Kizen’s own trial it answered error 500 every time.';

export const LOGGING_SETTING = {
  key: 'logActivities',
  label: 'Send logged activities',
  help: `${DOUBT} Delivery as records, where it is chosen, takes the place of this.`,
  optional: true,
  isSwitch: true,
};

export const DELIVERY = {
  directSetting: LOGGING_SETTING.key,
  directDoubt: `${DOUBT} If it fails, the activity stays in the Outbox.`,
};

/** Leaving out a required files field is a 400, and how `log-activity` takes a file is unknown. */
export function filesNeeded(rows: readonly FieldRow[]): string[] {
  return rows
    .filter((row) => row.field_type === 'files' && row.is_required === true)
    .map(({ id }) => id);
}

/** Here a choice is its bare id, unlike in a record write. */
function encodeLogged(field: Field, value: Value): unknown {
  if (field.type !== 'choice') return encodeField(field, value);
  const ids = refsFor(field, value).map(({ id }) => id);
  return field.multiple ? ids : ids[0];
}

export function logBody(collection: Collection, values: Values): JsonObject {
  const fields = (collection.logForm?.fields ?? []).flatMap(({ id }) => {
    const value = values[id];
    return value === undefined
      ? []
      : { id, value: encodeLogged(writableField(collection, id), value) };
  });
  return {
    related_objects: refsOf(values.links).map((link) => ({
      custom_object: link.collection,
      entity_id: link.id,
    })),
    notes: toText(values.notes) ?? '',
    scheduled_activity_id: refsOf(values.completes)[0]?.id,
    fields,
  };
}

/** Whether a listed row may be this logged activity. Only what the row does say can rule it out. */
export function mayBeLoggedActivity(row: Row, mine: Values): boolean {
  const [loggedAt, tookPlace] = [row.logged_at, mine.logged_at].map((at) =>
    Date.parse(toInstant(at) ?? ''),
  );
  const [by, links] = [toNamedRefs(row.logged_by), toLinks(row.associated_entities)];
  const wanted = refsOf(mine.links);
  return (
    // The margin is for a laptop whose clock is wrong.
    !(Number(loggedAt) < Number(tookPlace) - 2 * DAY) &&
    (!by || sameValue(by, mine.logged_by)) &&
    // A record that was archived since is no longer listed on it.
    (links ?? []).every((link) => wanted.some(({ id }) => id === link.id))
  );
}
