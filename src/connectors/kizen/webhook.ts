import type { HintTarget } from '../../domain/hints.ts';
import { hintId, type Webhook } from '../webhook.ts';
import type { HttpClient } from '../http/client.ts';
import { loggedId, readLoggedRow } from './logged.ts';
import { isRow } from './resource.ts';
import { SCHEDULED_ID } from './scheduled-collection.ts';

export const kizenWebhook: Webhook = {
  method: 'GET',
  isSigned: false,
  help:
    'In Kizen, an activity type can trigger a webhook on submission, with this address. ' +
    'A type has one action and one address, so this replaces the redirect or webhook that it ' +
    'has now, for everyone, and reaches only this computer.',
  read({ query }) {
    const { data: id } = hintId.regex(/^[\w-]+$/).safeParse(query.get('logged_activity_id'));
    if (id === undefined) return { refusal: 'It names no logged activity.' };
    return { hint: { eventId: id, collectionId: null, recordId: id } };
  },
};

/** The activity's type decides its collection. The scheduled one that it completes changed too. */
export async function locateLogged(http: HttpClient, id: string): Promise<HintTarget[]> {
  const row = await readLoggedRow(http, id);
  if (!row || !isRow(row.activity_object)) return [];
  const logged = { collectionId: loggedId(row.activity_object), recordId: row.id };
  const completed = row.scheduled_activity_id;
  return typeof completed === 'string'
    ? [logged, { collectionId: SCHEDULED_ID, recordId: completed }]
    : [logged];
}
