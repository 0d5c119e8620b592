import { namedUuid } from '../kit/random.ts';
import { openFoundation, type SandboxOptions } from '../kit/sandbox.ts';
import type { SandboxServer } from '../kit/server.ts';
import { createWebhooks, type Webhooks } from '../kit/webhooks.ts';
import { readAccountFile } from './account-file.ts';
import { openAgency, type Agency } from './agency.ts';
import { fillTables } from './fill.ts';
import { largeTables } from './large-account.ts';
import type { Table } from './model.ts';
import { createApp, TOKEN_PATH } from './routes.ts';
import { ME, seedAgency, type Counts } from './seed.ts';
import { SMALL_ACCOUNT } from './small-account.ts';
import { withWebhook } from './webhook.ts';

export interface TeambridgeOptions extends SandboxOptions, Counts {
  /** An account of the size and untidiness of a real one: 49 collections, up to 162 fields. */
  readonly largeAccount?: boolean;
  /** Takes the collections and fields from this file, and makes up their records. */
  readonly accountFile?: string;
}

export interface TeambridgeServer extends SandboxServer, Omit<Agency, 'tokens' | 'now'> {
  readonly settings: Readonly<Record<string, string>>;
  readonly me: typeof ME;
  readonly webhooks: Webhooks;
  readonly signingSecret: string;
  readonly expireTokens: () => void;
}

function checkCounts({ users = 1, shifts = 0 }: Counts): void {
  if (!Number.isSafeInteger(users) || users < 1)
    throw new Error("The sandbox's users must be a whole number, 1 or more.");
  if (!Number.isSafeInteger(shifts) || shifts < 0)
    throw new Error("The sandbox's shifts must be a whole number, 0 or more.");
}

function tablesFor({ accountFile, largeAccount }: TeambridgeOptions): readonly Table[] {
  if (accountFile) return readAccountFile(accountFile);
  return largeAccount ? largeTables() : SMALL_ACCOUNT;
}

/** Maps activities to Site Visits, else to the first custom collection that can hold them. */
function activitySettings(tables: readonly Table[]): Record<string, string> {
  if (tables.some(({ key }) => key === 'Site Visits')) {
    return {
      activities: 'Site Visits',
      activityTitle: 'Subject',
      activityDue: 'Due',
      activityLink: 'Location',
      activityNote: 'Notes',
      activityAssignee: 'Assignee',
      activityDone: 'Done',
      activityMarker: 'Satchel Marker',
    };
  }
  for (const { id, fields } of tables.filter(({ type }) => type === 'custom')) {
    const [activityTitle, activityDue, activityLink] = ['TEXT', 'DATETIME', 'LINK_TO_LOCATION'].map(
      (type) => fields.find((field) => field.type === type && !field.readOnly)?.id,
    );
    if (activityTitle && activityDue && activityLink)
      return { activities: id, activityTitle, activityDue, activityLink };
  }
  return {};
}

/** Serves a made-up care staffing agency's Teambridge account, and its token host, on loopback. */
export async function serveTeambridge(options: TeambridgeOptions = {}): Promise<TeambridgeServer> {
  checkCounts(options);
  const tables = tablesFor(options);
  const foundation = openFoundation('teambridge', { ...options, size: options.size ?? 300 });
  const { origin } = foundation;
  const seed =
    tables === SMALL_ACCOUNT ? seedAgency(origin, options) : fillTables(tables, origin, options);
  const webhooks = createWebhooks();
  const signingSecret = namedUuid('teambridge-signing', origin.seed);
  const agency = withWebhook(openAgency(foundation, tables, seed), webhooks, signingSecret);
  const app = createApp(agency, options.maxPageSize);
  const server = await foundation.listen('', (request) => app.fetch(request));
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
      ...activitySettings(tables),
    },
  };
}
