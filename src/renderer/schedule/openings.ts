import type { ScheduleDraft } from '../../domain/drafts.ts';
import type { EventView } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { keptOr } from '../drafts/open-form.ts';
import type { Opening } from '../drafts/use-draft.ts';
import { fieldsOf, formOf, type Start } from './activity-form.ts';

/** With no `start`, the form chooses the connection. */
export function newActivity(start?: Start, isQuick = false): Opening<ScheduleDraft> {
  const draft: ScheduleDraft = {
    form: 'schedule',
    id: crypto.randomUUID(),
    connectionId: start?.connectionId ?? '',
    title: '',
    collectionId: null,
    recordId: null,
    seen: {},
    links: start?.links ?? null,
    quick: isQuick ? { words: '', typedAt: Date.now() } : null,
    initial: null,
    entered: {},
  };
  return { draft, isKept: false };
}

export async function activityEdit(event: EventView): Promise<Opening> {
  const { connectionId, collectionId, id, title } = event;
  const { values: seen } = await call('getRecord', { connectionId, collectionId, id });
  const initial = fieldsOf(formOf(event));
  return keptOr({ ...newActivity(event).draft, title, collectionId, recordId: id, seen, initial });
}
