import { z } from 'zod';
import { platformById } from '../../../connectors/registry.ts';
import { SatchelError } from '../../../domain/errors.ts';
import { lastHintAt, waitingHints } from '../../../store/journal/hints.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAddress, connectionAt } from '../../runtime/lookups.ts';
import { addressOf, hasAddress } from './address.ts';
import type { WebhookListener } from './listener.ts';

interface WebhookContext extends EngineContext {
  readonly listener: WebhookListener;
}

export const webhookHandlers = {
  getListener: handler({ window: true }, z.void(), ({ listener }: WebhookContext) =>
    listener.status(),
  ),

  /** Null where the platform sends none. */
  getWebhook: handler(
    { window: true },
    connectionAddress,
    (context: WebhookContext, { connectionId }) => {
      const { webhook } = platformById(connectionAt(context, connectionId).platform);
      if (!webhook) return null;
      const { journal } = context.store;
      return {
        help: webhook.help,
        isSigned: webhook.isSigned,
        hasAddress: hasAddress(journal, connectionId),
        waiting: waitingHints(journal, connectionId).length,
        lastAt: lastHintAt(journal, connectionId),
        refusal: context.listener.refusalOf(connectionId),
      };
    },
  ),

  /** The address is a secret. The main process shows it, and gives the window nothing. */
  revealWebhookAddress: handler(
    { window: true, secret: 'webhook-address' },
    connectionAddress.extend({ renew: z.boolean().default(false) }),
    async (context: WebhookContext, { connectionId, renew }): Promise<string> => {
      const { title, webhook } = platformById(connectionAt(context, connectionId).platform);
      if (!webhook)
        throw new SatchelError('unsupported', `Satchel takes no webhooks from ${title}.`);
      const url = await addressOf(context, connectionId, renew);
      context.announce('webhooks');
      return url;
    },
  ),
};
