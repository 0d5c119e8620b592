import { createHmac, randomUUID } from 'node:crypto';
import type { Call, Webhooks } from '../kit/webhooks.ts';
import type { Agency } from './agency.ts';
import type { CollectionName } from './model.ts';

/** The first and five retries. */
const TRIES = 6;

export function signedCall(body: string, secret: string, at: number): Call {
  const timestamp = String(Math.floor(at / 1000));
  const signature = createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex');
  const headers = {
    'Content-Type': 'application/json',
    'X-Webhook-Timestamp': timestamp,
    'X-Webhook-Signature': `sha256=${signature}`,
  };
  return { method: 'POST', headers, body };
}

/** Every change to a record fires a signed POST, whoever made it. */
export function withWebhook(agency: Agency, webhooks: Webhooks, secret: string): Agency {
  const { records, tables, now } = agency;
  const fire = (action: string, name: CollectionName, id: string): void => {
    const collection = tables.find(({ key }) => key === name);
    const event = {
      version: '1.0',
      event_type: `${name.toLowerCase().replaceAll(' ', '_').replace(/s$/, '')}_${action}`,
      event_id: randomUUID(),
      timestamp: new Date(now()).toISOString(),
      account_id: agency.accountId,
      data: { action, collection_id: collection?.id, record_id: id, actor: null },
    };
    webhooks.fire(signedCall(JSON.stringify(event), secret, now()), TRIES);
  };
  return {
    ...agency,
    records: {
      ...records,
      add(name, values) {
        const row = records.add(name, values);
        fire('created', name, row.id);
        return row;
      },
      edit(name, id, values) {
        const row = records.edit(name, id, values);
        fire('updated', name, id);
        return row;
      },
      delete(name, id) {
        records.delete(name, id);
        fire('deleted', name, id);
      },
    },
  };
}
