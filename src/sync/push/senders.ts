import type { Kind } from '../../domain/outbox-kinds.ts';
import type { Attempt } from './attempt.ts';
import { sendAttachment } from './send-attachment.ts';
import { sendDelete } from './send-delete.ts';
import { sendLoggedActivity } from './send-logged-activity.ts';
import { sendRecord } from './send-record.ts';
import { sendUpdate } from './send-update.ts';

/** Each makes one try, and leaves on the entry what came of it. */
export const SENDERS: Readonly<Record<Kind, (attempt: Attempt) => Promise<void>>> = {
  create: sendRecord,
  'logged-activity': sendLoggedActivity,
  update: sendUpdate,
  delete: sendDelete,
  attach: sendAttachment,
};
