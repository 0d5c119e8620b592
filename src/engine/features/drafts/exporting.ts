import type { Collection } from '../../../domain/collections.ts';
import { changedFieldIds, draftHeading, draftLinks, type Draft } from '../../../domain/drafts.ts';
import { wholeOf } from '../../../domain/exclusion.ts';
import { plainText } from '../../../domain/plain-text.ts';
import { pickValues, type Changes } from '../../../domain/values.ts';
import { listDrafts } from '../../../store/journal/drafts.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { findRecord } from '../../runtime/lookups.ts';
import type { Presenter } from '../records/presenter.ts';

function fieldsOf(collection: Collection | undefined, entered: Changes): object[] {
  const fields = collection && wholeOf(collection).fields;
  return Object.entries(entered).map(([slot, value]) => {
    const field = fields?.find(({ id }) => slot === id || slot.endsWith(`/${id}`));
    return { field: field?.label ?? 'A removed field', mine: plainText(field, value) };
  });
}

/** What was typed, as text to read. */
function typedIn(draft: Draft, collection: Collection | undefined): object {
  switch (draft.form) {
    case 'log': {
      const { at, note, entered } = draft;
      return { type: collection?.title ?? null, at, note, fields: fieldsOf(collection, entered) };
    }
    case 'comment':
    case 'complete':
      return { note: draft.note };
    case 'record':
      return { fields: fieldsOf(collection, pickValues(draft.entered, changedFieldIds(draft))) };
    case 'schedule': {
      const { due = null, note = '', owner } = { ...draft.initial, ...draft.entered };
      return { due: draft.quick?.words ?? due, assignedTo: owner?.ref.label ?? null, note };
    }
  }
}

function exported(context: ReadContext, present: Presenter, draft: Draft): object {
  const { connectionId } = draft;
  return {
    ...(draft.form !== 'log' && { summary: draftHeading(draft) }),
    connection: present.connectionName(connectionId),
    links: draftLinks(draft).map(
      ({ id, label, collection: collectionId = '' }) =>
        findRecord(context, { connectionId, collectionId, id })?.title ?? label ?? id,
    ),
    ...typedIn(draft, present.catalog.find(connectionId, draft.collectionId ?? '')),
    stored: draft,
  };
}

/** The keys that drafts add to the export of unsent work. Logged activities have their own. */
export function exportedDrafts(context: ReadContext, present: Presenter): object {
  const lists: Record<string, object[]> = {};
  for (const draft of listDrafts(context.store.journal)) {
    const key = draft.form === 'log' ? 'unfinishedReports' : 'drafts';
    (lists[key] ??= []).push(exported(context, present, draft));
  }
  return lists;
}
