import { createContext, use, useState, type ReactNode } from 'react';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import type { Ref } from '../../domain/values.ts';
import type { EventView, RecordSummary } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { useToastOnError } from '../ui/toasts.tsx';
import { CompleteDialog } from './complete-dialog.tsx';
import { FollowUpDialog, type Finished } from './follow-up-dialog.tsx';
import { LogDialog } from './log-dialog.tsx';

type Request =
  | { readonly action: 'log'; readonly connectionId: string; readonly record?: RecordSummary }
  | { readonly action: 'complete'; readonly event: EventView }
  | { readonly action: 'resume'; readonly draft: LoggedActivityDraft }
  | { readonly action: 'correct'; readonly entryId: string };

type Step =
  | { readonly step: 'form'; readonly draft: LoggedActivityDraft; readonly isKept: boolean }
  | { readonly step: 'mark'; readonly event: EventView }
  | ({ readonly step: 'follow-up' } & Finished);

const OpenContext = createContext<(request: Request) => void>(() => undefined);

export function useLogDialog(): (request: Request) => void {
  return use(OpenContext);
}

function newDraft(connectionId: string, start: Partial<LoggedActivityDraft>): Step {
  const at = new Date();
  at.setSeconds(0, 0);
  const draft = {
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
  return { step: 'form', draft, isKept: false };
}

function liveLinks({ connectionId, collectionId, id }: EventView): Promise<readonly Ref[]> {
  return call('getLiveLinks', { connectionId, collectionId, id });
}

async function firstStep(request: Request): Promise<Step> {
  if (request.action === 'resume') return { step: 'form', draft: request.draft, isKept: true };
  if (request.action === 'log') {
    const { connectionId, record } = request;
    const links = record
      ? [{ id: record.id, label: record.title, collection: record.collectionId }]
      : [];
    return newDraft(connectionId, { links });
  }
  if (request.action === 'complete' && request.event.completion === 'mark') {
    return { step: 'mark', event: { ...request.event, links: await liveLinks(request.event) } };
  }
  const kept = (await call('listLogDrafts', undefined)).find(({ replaces, completes }) =>
    request.action === 'correct'
      ? replaces === request.entryId
      : replaces === null && completes?.id === request.event.id,
  );
  if (kept) return { step: 'form', draft: kept, isKept: true };
  if (request.action === 'correct') {
    const draft = await call('draftFromLoggedActivity', { id: request.entryId });
    return { step: 'form', draft, isKept: false };
  }
  const { connectionId, id, title, typeId } = request.event;
  const { collections } = await call('getLogging', { connectionId });
  return newDraft(connectionId, {
    collectionId: collections.find(({ event }) => event.types?.[0]?.id === typeId)?.id ?? null,
    completes: { id, label: title },
    links: await liveLinks(request.event),
  });
}

/** Holds the dialogs above the screens, since saving takes away the row that opened them. */
export function LogDialogs({ children }: { readonly children: ReactNode }): ReactNode {
  const [current, setCurrent] = useState<Step | null>(null);
  const { onError } = useToastOnError();
  const onClose = (): void => setCurrent(null);
  const onSaved = (finished: Finished): void => setCurrent({ step: 'follow-up', ...finished });
  return (
    <OpenContext value={(request) => void firstStep(request).then(setCurrent, onError)}>
      {children}
      {current?.step === 'form' && <LogDialog {...current} {...{ onSaved, onClose }} />}
      {current?.step === 'mark' && <CompleteDialog {...current} {...{ onSaved, onClose }} />}
      {current?.step === 'follow-up' && <FollowUpDialog {...current} onClose={onClose} />}
    </OpenContext>
  );
}
