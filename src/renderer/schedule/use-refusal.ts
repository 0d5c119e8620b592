import type { ActivityFields, ScheduleDraft } from '../../domain/drafts.ts';
import { useRead } from '../client/hooks.ts';
import { refusedIds } from '../edit/refused.tsx';

interface Refusal {
  readonly reason: string | null;
  /** Whether this part of the form was refused, and has not been touched since. */
  readonly isRefused: (part: keyof ActivityFields) => boolean;
}

/** What the platform refused of the activity that a draft changes. */
export function useRefusal(draft: ScheduleDraft): Refusal {
  const address = { connectionId: draft.connectionId, collectionId: draft.collectionId ?? '' };
  const id = draft.recordId ?? '';
  const entry = useRead('getRefusedEntry', { ...address, id }, { enabled: id !== '' }).data;
  const event = useRead('getCollection', address, { enabled: Boolean(entry) }).data?.event;
  const fieldIds: Record<keyof ActivityFields, readonly (string | undefined)[]> = {
    type: [event?.type],
    due: [event?.at],
    owner: [event?.assignee, event?.role],
    note: [event?.note],
    reminders: [event?.reminders],
    links: event?.links ?? [],
  };
  return {
    reason: entry?.error ?? null,
    isRefused: (part) =>
      !(part in draft.entered) && refusedIds(entry).some((each) => fieldIds[part].includes(each)),
  };
}
