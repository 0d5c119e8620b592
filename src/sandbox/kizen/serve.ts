import type { Files } from '../kit/files.ts';
import { openFoundation, type SandboxOptions } from '../kit/sandbox.ts';
import type { SandboxServer } from '../kit/server.ts';
import { createWebhooks, type Webhooks } from '../kit/webhooks.ts';
import { createControl, type KizenControl } from './control.ts';
import { openBusiness, type Business } from './data/business.ts';
import { BASE_PATH, createApp } from './routes/app.ts';
import { ME, ROLES, TEAM, type Employee } from './seed/team.ts';
import { withWebhook } from './webhook.ts';

export interface KizenServer extends SandboxServer, KizenControl {
  readonly secrets: Business['secrets'];
  /** The employee whom the secrets belong to. */
  readonly me: Employee;
  readonly files: Files;
  readonly webhooks: Webhooks;
  readonly team: readonly Employee[];
  readonly roles: Employee['roles'];
}

export interface KizenOptions extends SandboxOptions {
  /** Makes up more site visits, the type whose logs can be edited, until there are this many. */
  readonly editableLogs?: number;
  /** The account has an object for visits, as after an administrator has made one. */
  readonly withVisits?: boolean;
  /** The account has an activity type that requires a file. */
  readonly withFileType?: boolean;
}

/** Serves a made-up food-service distributor's Kizen account on loopback. */
export async function serveKizen(options: KizenOptions = {}): Promise<KizenServer> {
  const foundation = openFoundation('kizen', options);
  const webhooks = createWebhooks();
  const business = withWebhook(openBusiness(foundation, options), webhooks);
  const app = createApp(business);
  return {
    ...(await foundation.listen(BASE_PATH, (request) => app.fetch(request))),
    ...createControl(business, foundation.state.commit),
    secrets: business.secrets,
    me: ME,
    webhooks,
    files: foundation.files,
    team: TEAM,
    roles: ROLES,
  };
}
