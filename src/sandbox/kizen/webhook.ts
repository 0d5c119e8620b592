import type { Webhooks } from '../kit/webhooks.ts';
import type { Business } from './data/business.ts';

/** Logging and completing fire one unsigned GET, which is not retried. Nothing else fires. */
export function withWebhook(business: Business, webhooks: Webhooks): Business {
  const { activities } = business;
  const log: typeof activities.log = (draft) => {
    const entry = activities.log(draft);
    webhooks.fire({ method: 'GET', query: { logged_activity_id: entry.id } }, 1);
    return entry;
  };
  return { ...business, activities: { ...activities, log } };
}
