import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import type { EventView, RecordSummary } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { newNoteDraft } from '../comments/note-draft.ts';
import { keptOr, useOpenForm } from '../drafts/open-form.ts';
import type { Opening } from '../drafts/use-draft.ts';
import { linkTo } from '../schedule/activity-form.ts';

type Request =
  | { readonly action: 'log'; readonly connectionId: string; readonly record?: RecordSummary }
  | { readonly action: 'complete'; readonly event: EventView }
  | { readonly action: 'correct'; readonly entryId: string };

function newDraft(connectionId: string, start: Partial<LoggedActivityDraft>): LoggedActivityDraft {
  const at = new Date();
  at.setSeconds(0, 0);
  return {
    form: 'log',
    id: crypto.randomUUID(),
    connectionId,
    collectionId: null,
    completes: null,
    replaces: null,
    at: at.toISOString(),
    links: [],
    note: '',
    entered: {},
    seen: {},
    ...start,
  };
}

async function completing(event: EventView): Promise<Opening> {
  if (event.completion === 'mark') return keptOr(newNoteDraft('complete', event));
  const { connectionId, collectionId, id, title, typeId } = event;
  const { collections } = await call('getLogging', { connectionId });
  return keptOr(
    newDraft(connectionId, {
      collectionId: collections.find((each) => each.event.types?.[0]?.id === typeId)?.id ?? null,
      completes: { id, label: title },
      links: await call('getLiveLinks', { connectionId, collectionId, id }),
    }),
  );
}

function openingFor(request: Request): Promise<Opening> {
  switch (request.action) {
    case 'log': {
      const { connectionId, record } = request;
      return keptOr(newDraft(connectionId, { links: record ? [linkTo(record)] : [] }));
    }
    case 'complete':
      return completing(request.event);
    case 'correct':
      return call('draftFromLoggedActivity', { id: request.entryId }).then(keptOr);
  }
}

export function useLogDialog(): (request: Request) => void {
  const open = useOpenForm();
  return (request) => open(openingFor(request));
}
