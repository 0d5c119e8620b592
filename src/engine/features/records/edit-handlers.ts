import { withFieldsBack } from '../../../domain/exclusion.ts';
import { changesSchema } from '../../../domain/value-schemas.ts';
import type { Changes } from '../../../domain/values.ts';
import type { StoredCollection } from '../../../store/mirror/catalog.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAddress, collectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { endingDraft, fromDraft } from '../drafts/ending.ts';
import { saveEdit, saveNew } from './saving.ts';
import type { Saved } from './views.ts';

// Values are keyed by field id, and null clears a field.

/** A draft may have been typed before one of its fields was excluded, and must still be sent. */
function forDraft(
  collection: StoredCollection,
  values: Changes,
  draftId?: string,
): StoredCollection {
  return draftId === undefined ? collection : withFieldsBack(collection, Object.keys(values));
}

export const editHandlers = {
  createRecord: handler(
    { window: true },
    collectionAddress.extend({ values: changesSchema, ...fromDraft }),
    (context: EngineContext, { values, draftId, ...address }): Saved => {
      const collection = forDraft(collectionAt(context, address), values, draftId);
      return endingDraft(context, draftId, () => saveNew(context, collection, values, draftId));
    },
  ),

  /** `seen` is the record's values when the form opened. A field it lacks was empty then. */
  editRecord: handler(
    { window: true },
    recordAddress.extend({ changes: changesSchema, seen: changesSchema.optional(), ...fromDraft }),
    (context: EngineContext, { changes, seen, draftId, ...address }): Saved => {
      const found = recordAt(context, address);
      const record = { ...found, collection: forDraft(found.collection, changes, draftId) };
      return endingDraft(context, draftId, () => saveEdit(context, record, changes, seen));
    },
  ),
};
