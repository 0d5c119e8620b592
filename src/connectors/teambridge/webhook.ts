import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { MINUTE, SECOND } from '../../domain/clock.ts';
import { hintId, type Delivery, type Reading, type Webhook } from '../webhook.ts';

const WINDOW_MS = 5 * MINUTE;
/** It rises only for breaking changes, so no other can be read. */
const VERSION = '1.0';

const envelope = z.object({ version: z.literal(VERSION) });
const event = z.object({ event_id: hintId, data: z.unknown().optional() });
const subject = z.object({ collection_id: hintId, record_id: hintId });

export const teambridgeWebhook: Webhook = {
  method: 'POST',
  isSigned: true,
  help: "The account's owner adds this address in Teambridge, under Settings, Account, Outbound webhooks. The signing secret is shown there once.",
  read(delivery, signingSecret) {
    const timestamp = delivery.headers.get('x-webhook-timestamp') ?? '';
    if (!isAuthentic(delivery, timestamp, signingSecret))
      return { refusal: 'Its signature does not match the signing secret.' };
    const age = Math.abs(delivery.receivedAt - Number(timestamp) * SECOND);
    if (!/^\d+$/.test(timestamp) || age > WINDOW_MS)
      return { refusal: "Its time is more than five minutes from this computer's clock." };
    return readEvent(delivery.body);
  },
};

function isAuthentic({ headers, body }: Delivery, timestamp: string, secret: string): boolean {
  const [, given] = /^sha256=([\da-f]{64})$/i.exec(headers.get('x-webhook-signature') ?? '') ?? [];
  const expected = createHmac('sha256', secret).update(`${timestamp}.`).update(body).digest();
  return given !== undefined && timingSafeEqual(Buffer.from(given, 'hex'), expected);
}

function readEvent(body: Uint8Array): Reading {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(body));
  } catch {
    return { refusal: 'Its body is not JSON.' };
  }
  if (!envelope.safeParse(json).success) return { refusal: `Its version is not ${VERSION}.` };
  const { data: sent } = event.safeParse(json);
  if (!sent) return { refusal: 'It has no event id.' };
  // The action is left out: the read tells whether the record is still there.
  const { data } = subject.safeParse(sent.data);
  if (!data) return { hint: null };
  return {
    hint: { eventId: sent.event_id, collectionId: data.collection_id, recordId: data.record_id },
  };
}
