import { changesSchema } from '../../../domain/value-schemas.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { collectionAddress, collectionAt, recordAddress, recordAt } from '../../runtime/lookups.ts';
import { saveEdit, saveNew } from './saving.ts';
import type { Saved } from './views.ts';

// Values are keyed by field id, and null clears a field.

export const editHandlers = {
  createRecord: handler(
    { window: true },
    collectionAddress.extend({ values: changesSchema }),
    (context: EngineContext, { values, ...address }): Saved =>
      saveNew(context, collectionAt(context, address), values),
  ),

  /** `seen` is the record's values when the form opened. A field it lacks was empty then. */
  editRecord: handler(
    { window: true },
    recordAddress.extend({ changes: changesSchema, seen: changesSchema.optional() }),
    (context: EngineContext, { changes, seen, ...address }): Saved =>
      saveEdit(context, recordAt(context, address), changes, seen),
  ),
};
