import type { Collection } from '../../domain/collections.ts';
import type { Field, Option } from '../../domain/fields.ts';

/** A version's own fields. The dot keeps them apart from the app's. */
export const VERSION = {
  record: 'version.record',
  action: 'version.action',
  comment: 'version.comment',
  at: 'version.at',
  by: 'version.by',
  cleared: 'version.cleared',
} as const;

export function historyId(collectionId: string): string {
  return `${collectionId}!history`;
}

/** `actions` names every action that a version may show. */
export function historyCollection(of: Collection, actions: readonly Option[]): Collection {
  const own: readonly Omit<Field, 'name'>[] = [
    { id: VERSION.record, label: 'Record', type: 'link', target: of.id, required: true },
    { id: VERSION.action, label: 'Action', type: 'choice', options: actions },
    { id: VERSION.comment, label: 'Comment', type: 'html' },
    { id: VERSION.at, label: 'When', type: 'datetime', system: true },
    { id: VERSION.by, label: 'By', type: 'person' },
    {
      id: VERSION.cleared,
      label: 'Cleared',
      type: 'choice',
      multiple: true,
      readOnly: true,
      hidden: true,
    },
  ];
  const versioned = of.fields.filter(({ system, hidden }) => !system && !hidden);
  return {
    id: historyId(of.id),
    name: historyId(of.id),
    title: `History of ${of.title}`,
    singular: 'Comment',
    fields: [
      ...own.map((field) => ({ ...field, name: field.id, createOnly: true })),
      // A comment starts with none of its record's defaults.
      ...versioned.map(({ initial, ...field }) => ({ ...field, readOnly: true, hidden: true })),
    ],
    titleFields: [[VERSION.action]],
    auxiliary: true,
    incremental: true,
    historyOf: of.id,
    actsOn: VERSION.record,
    event: {
      kind: 'comment',
      at: VERSION.at,
      links: [VERSION.record],
      type: VERSION.action,
      note: VERSION.comment,
      assignee: VERSION.by,
      cleared: VERSION.cleared,
    },
    can: { create: true, update: false, delete: false },
  };
}
