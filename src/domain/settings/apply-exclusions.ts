import type { Collection, Dropped } from '../collections.ts';
import { isEditable } from '../edits.ts';
import { SatchelError } from '../errors.ts';
import type { Field } from '../fields.ts';
import { fieldsIn } from '../packs/expression.ts';
import type { OfferedAction } from '../packs/offered-action.ts';
import { checkCondition } from '../query/check.ts';
import { MissingFieldError, sourceIn, type Scope } from '../query/source.ts';
import type { Pin } from './excluded-fields.ts';

function inputsOf({ titleFields }: Collection, field: Field): readonly string[] {
  if (field.formula) return fieldsIn(field.formula);
  // A title that the platform keeps up by itself repeats the other title fields.
  const titling = titleFields.flat();
  return field.madeFrom ?? (field.system && titling.includes(field.id) ? titling : []);
}

/** The pinned fields of a collection, and all that repeat them or are made from them. */
function droppedIds(collection: Collection, pins: readonly Pin[]): string[] {
  const { id, historyOf, logForm, fields } = collection;
  const isOut = (collectionId: string | undefined, fieldId: string): boolean =>
    pins.some((pin) => pin.collectionId === collectionId && pin.fieldId === fieldId);
  const ids: string[] = [];
  // A calculated field comes after the calculated ones that it uses.
  for (const field of fields) {
    const linked = logForm?.fields.find((each) => each.id === field.id)?.linked;
    if (
      isOut(id, field.id) ||
      isOut(historyOf, field.id) ||
      (linked && isOut(linked.collectionId, linked.fieldId)) ||
      inputsOf(collection, field).some((input) => ids.includes(input) || isOut(id, input))
    )
      ids.push(field.id);
  }
  return ids.sort();
}

function withDropped(collection: Collection, dropped: Dropped): Collection {
  const { fields, titleFields, layout, shortcuts, documents, can } = collection;
  const isKept = (id: string): boolean => !dropped.fieldIds.includes(id);
  const lacksRequired = fields.some(
    (field) => !isKept(field.id) && field.required && isEditable(field, null),
  );
  return {
    ...collection,
    exclusion: { dropped, whole: { fields, titleFields, layout, shortcuts, documents, can } },
    fields: fields.filter(({ id }) => isKept(id)),
    titleFields: titleFields.map((way) => way.filter(isKept)).filter((way) => way.length > 0),
    layout: layout?.map((section) => ({
      ...section,
      columns: section.columns.map((column) => column.filter(isKept)),
    })),
    // Where files are kept in fields, each such field is a place.
    documents:
      documents?.listing === 'fields' && documents.filing
        ? {
            ...documents,
            filing: {
              ...documents.filing,
              places: documents.filing.places.filter(({ id }) => isKept(id)),
            },
          }
        : documents,
    can: { ...can, create: can.create && !lacksRequired },
  };
}

function canRun(scope: Scope, collection: Collection, action: OfferedAction): boolean {
  try {
    checkCondition(action.precondition, sourceIn(scope, collection.id), scope);
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
    if (error instanceof MissingFieldError) return false;
  }
  const written = 'set' in action.effect ? Object.keys(action.effect.set) : [];
  return written.every((id) => !collection.exclusion?.dropped.fieldIds.includes(id));
}

/** Takes the pinned fields out of the collections. `wholeOf` puts them back. */
export function applyExclusions<C extends Collection>(scope: Scope<C>, pins: readonly Pin[]): C[] {
  if (pins.length === 0) return [...scope.collections];
  const ids = new Map(scope.collections.map((each) => [each.id, droppedIds(each, pins)]));
  // A link carries the name of the record that it points to.
  const unnamed = scope.collections
    .filter(({ id, titleFields }) => titleFields.flat().some((f) => ids.get(id)?.includes(f)))
    .map(({ id }) => id);
  const collections = scope.collections.map((collection): C => {
    const fieldIds = ids.get(collection.id) ?? [];
    const links = collection.fields.filter(({ type }) => type === 'link');
    const unnamedLinks = links.filter(({ target }) => unnamed.includes(target ?? ''));
    const mayName = unnamedLinks.length > 0 || links.some(({ target }) => !target);
    const dropped = {
      fieldIds,
      unnamedLinks: unnamedLinks.map(({ id }) => id),
      unnamedCollections: mayName ? unnamed : [],
    };
    const isWhole = fieldIds.length + dropped.unnamedCollections.length === 0;
    return isWhole && !collection.shortcuts
      ? collection
      : { ...collection, ...withDropped(collection, dropped) };
  });
  return collections.map((collection) => ({
    ...collection,
    shortcuts: collection.shortcuts?.filter((action) =>
      canRun({ ...scope, collections }, collection, action),
    ),
  }));
}
