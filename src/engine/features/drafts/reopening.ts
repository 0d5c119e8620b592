import {
  changedFieldIds,
  type Draft,
  type RecordDraft,
  type ScheduleDraft,
} from '../../../domain/drafts.ts';
import type { LoggedActivityDraft } from '../../../domain/logged-activities/draft.ts';
import { pickValues, type Changes, type Ref } from '../../../domain/values.ts';
import { currentId } from '../../../store/journal/aliases.ts';
import type { ReadContext } from '../../runtime/context.ts';
import { findRecord } from '../../runtime/lookups.ts';
import { presenterFor } from '../records/presenter.ts';

type Rename = (id: string) => string;

function renamed(rename: Rename, refs: readonly Ref[]): Ref[] {
  return refs.map((ref) => ({ ...ref, id: rename(ref.id) }));
}

function renamedLog(rename: Rename, draft: LoggedActivityDraft): LoggedActivityDraft {
  const { completes, links, entered, seen } = draft;
  // A linked record's fields are kept under its id.
  const inSlots = (values: Changes): Changes =>
    Object.fromEntries(
      Object.entries(values).map(([slot, value]) => [slot.replace(/^[^/]+(?=\/)/, rename), value]),
    );
  return {
    ...draft,
    completes: completes && { ...completes, id: rename(completes.id) },
    links: renamed(rename, links),
    entered: inSlots(entered),
    seen: inSlots(seen),
  };
}

function renamedSchedule(rename: Rename, draft: ScheduleDraft): ScheduleDraft {
  const { recordId, links, initial, entered } = draft;
  return {
    ...draft,
    recordId: recordId && rename(recordId),
    links: links && renamed(rename, links),
    initial: initial && { ...initial, links: renamed(rename, initial.links) },
    entered: entered.links ? { ...entered, links: renamed(rename, entered.links) } : entered,
  };
}

/** A field that was typed in keeps the value it started from. The rest show what the record has now. */
function withFreshValues(context: ReadContext, draft: RecordDraft): RecordDraft {
  const { connectionId, collectionId, recordId: id, entryId } = draft;
  const record = id && !entryId && findRecord(context, { connectionId, collectionId, id });
  if (!record) return draft;
  const typed = changedFieldIds(draft);
  const { values } = presenterFor(context).record(record);
  return {
    ...draft,
    initial: { ...values, ...pickValues(draft.initial, typed) },
    entered: pickValues(draft.entered, typed),
  };
}

/** As its form should open now. A record that was made here has another id once it is sent. */
export function reopened(context: ReadContext, draft: Draft): Draft {
  const rename: Rename = (id) => currentId(context.store.journal, id);
  switch (draft.form) {
    case 'log':
      return renamedLog(rename, draft);
    case 'schedule':
      return renamedSchedule(rename, draft);
    case 'record': {
      const recordId = draft.recordId && rename(draft.recordId);
      return withFreshValues(context, { ...draft, recordId });
    }
    case 'comment':
    case 'complete':
      return { ...draft, recordId: rename(draft.recordId) };
  }
}
