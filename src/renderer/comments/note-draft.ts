import type { NoteDraft } from '../../domain/drafts.ts';
import type { RecordAddress } from '../../engine/index.ts';

export function newNoteDraft(
  form: NoteDraft['form'],
  { connectionId, collectionId, id: recordId, title }: RecordAddress & { readonly title: string },
): NoteDraft {
  return { form, id: crypto.randomUUID(), connectionId, collectionId, recordId, title, note: '' };
}

export function addressOf({ connectionId, collectionId, recordId }: NoteDraft): RecordAddress {
  return { connectionId, collectionId, id: recordId };
}
