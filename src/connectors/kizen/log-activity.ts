import { DAY } from '../../domain/clock.ts';
import type { Collection } from '../../domain/collections.ts';
import type { Field } from '../../domain/fields.ts';
import { refsOf, sameValue, type Value, type Values } from '../../domain/values.ts';
import { toInstant, toText, type JsonObject } from '../wire-values.ts';
import { toLinks, toNamedRefs } from './decode.ts';
import { encodeField, refsFor, writableField } from './encode.ts';
import type { Row } from './resource.ts';

export const LOGGING_SETTING = {
  key: 'logActivities',
  label: 'Send logged activities',
  help: "Kizen's documents disagree on whether its API may log activities. While this is off, reports stay on this computer for you to enter in Kizen.",
  optional: true,
  isSwitch: true,
};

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

/** Whether a listed log may be this report. Only what the row does say can rule it out. */
export function mayBeLoggedActivity(row: Row, report: Values): boolean {
  const [loggedAt, tookPlace] = [row.logged_at, report.logged_at].map((at) =>
    Date.parse(toInstant(at) ?? ''),
  );
  const [by, links] = [toNamedRefs(row.logged_by), toLinks(row.associated_entities)];
  const wanted = refsOf(report.links);
  return (
    // The margin is for a laptop whose clock is wrong.
    !(Number(loggedAt) < Number(tookPlace) - 2 * DAY) &&
    (!by || sameValue(by, report.logged_by)) &&
    // A record that was archived since is no longer listed on it.
    (links ?? []).every((link) => wanted.some(({ id }) => id === link.id))
  );
}
