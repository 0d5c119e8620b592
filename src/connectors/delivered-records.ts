import type { Collection } from '../domain/collections.ts';
import { SatchelError } from '../domain/errors.ts';
import { holdingLogged } from '../domain/logged-activities/delivered.ts';
import { checkedDelivery } from '../domain/logged-activities/delivery-mapping.ts';
import type { DeliveredFields, LoggingForm } from '../domain/logged-activities/form.ts';
import type { Schema } from '../domain/remote.ts';

/**
 * Points each logging form at the collection that `deliverTo` names. A mapping that no longer fits
 * stops delivery and says why. What was delivered earlier goes on counting, whatever the mode is now.
 */
export function withDelivery(
  schema: Schema,
  settings: Readonly<Record<string, string>>,
  previous?: Schema,
): Schema {
  const held = new Map<string, DeliveredFields | undefined>(
    previous?.collections.map(({ id, holdsLogged }) => [id, holdsLogged]),
  );
  let asRecord: LoggingForm['asRecord'];
  try {
    // A collection that could not be described just now has not stopped fitting.
    if (schema.unreadable.some(({ id }) => id === settings.deliverTo)) {
      asRecord = { collectionId: settings.deliverTo };
    } else if (settings.deliverTo) {
      const { collection, fields } = checkedDelivery(schema.collections, settings);
      held.set(collection.id, fields);
      asRecord = { collectionId: collection.id };
    }
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    // A name that is an id means nothing to the reader.
    asRecord = { misfit: withLabels(error.message, previous) };
  }
  const collections = schema.collections.map((collection): Collection => {
    const { id, logForm } = collection;
    const fields = held.get(id);
    if (fields) return holdingLogged(schema.collections, collection, fields);
    if (!logForm) return withQuietLinks(collection, (target) => held.get(target) !== undefined);
    if (!asRecord) return collection;
    return { ...collection, logForm: { ...logForm, held: false, filesNeeded: [], asRecord } };
  });
  return { ...schema, collections };
}

/** A record's list of delivered ones grows with each, and the timeline has shown that already. */
function withQuietLinks(collection: Collection, isHolder: (id: string) => boolean): Collection {
  const fields = collection.fields.map((field) =>
    field.multiple && isHolder(field.target ?? '') ? { ...field, system: true } : field,
  );
  return { ...collection, fields };
}

function withLabels(message: string, previous?: Schema): string {
  const known = (previous?.collections ?? []).flatMap(({ id, title, fields }) => [
    { id, label: title },
    ...fields,
  ]);
  return message.replace(/ called "([^"]+)"/, (whole, id: string) => {
    const label = known.find((each) => each.id === id)?.label;
    if (label) return ` called "${label}"`;
    return /^[\da-f-]{36}$/.test(id) ? ' like the one chosen' : whole;
  });
}
