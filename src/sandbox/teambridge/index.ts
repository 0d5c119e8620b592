import type { LoggedRequest } from '../kit/intercept.ts';
import { namedUuid } from '../kit/random.ts';
import { openFoundation, type SandboxOptions } from '../kit/sandbox.ts';
import type { SandboxServer } from '../kit/server.ts';
import { createWebhooks, type Webhooks } from '../kit/webhooks.ts';
import { openAgency, type Agency } from './agency.ts';
import { createApp, TOKEN_PATH } from './routes.ts';
import { ME } from './seed.ts';
import { withWebhook } from './webhook.ts';

export interface TeambridgeSandbox extends SandboxServer, Omit<Agency, 'tokens' | 'now'> {
  readonly settings: Readonly<Record<string, string>>;
  readonly me: typeof ME;
  readonly webhooks: Webhooks;
  readonly signingSecret: string;
  readonly expireTokens: () => void;
}

export function isWrite({ method, path }: LoggedRequest): boolean {
  return method !== 'GET' && path !== TOKEN_PATH;
}

/** Serves a made-up care staffing agency's Teambridge account, and its token host, on loopback. */
export async function startTeambridgeSandbox(
  options: SandboxOptions = {},
): Promise<TeambridgeSandbox> {
  const foundation = openFoundation('teambridge', { ...options, size: options.size ?? 300 });
  const webhooks = createWebhooks();
  const signingSecret = namedUuid('teambridge-signing', foundation.origin.seed);
  const agency = withWebhook(openAgency(foundation), webhooks, signingSecret);
  const app = createApp(agency, options.maxPageSize);
  const server = await foundation.listen('', (request) => app.fetch(request), { isWrite });
  return {
    ...server,
    ...agency,
    me: ME,
    webhooks,
    signingSecret,
    expireTokens: () => agency.tokens.clear(),
    settings: {
      tokenUrl: server.url + TOKEN_PATH,
      requestsPerMinute: '720',
      user: ME.email,
      activities: 'Site Visits',
      activityTitle: 'Subject',
      activityDue: 'Due',
      activityLink: 'Location',
      activityNote: 'Notes',
      activityAssignee: 'Assignee',
      activityDone: 'Done',
      activityMarker: 'Satchel Marker',
    },
  };
}
