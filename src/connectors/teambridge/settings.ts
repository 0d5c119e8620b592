import type { InputDeclaration } from '../../domain/connections.ts';
import { invalidInput } from '../../domain/errors.ts';
import type { ConnectorContext } from '../connector.ts';
import { checkApiUrl } from '../http/api-url.ts';
import { isUuid } from '../ids.ts';

export const VENDOR_URL = 'https://open-api.teambridge.com';
const VENDOR_TOKEN_URL = 'https://teambridge.us.auth0.com/oauth/token';
/** Teambridge allows this many a minute to everyone who holds the same credentials, together. */
const MAX_REQUESTS = 720;
const DEFAULT_REQUESTS = 120;

export const SETTINGS: readonly InputDeclaration[] = [
  {
    key: 'user',
    label: 'Your email in Teambridge',
    help: 'Says which user you are, so that new activities are assigned to you and Today shows yours.',
    optional: true,
  },
  {
    key: 'requestsPerMinute',
    label: 'Requests per minute',
    help: `This laptop's share of the ${MAX_REQUESTS} a minute that all laptops with these credentials have between them.`,
    optional: true,
    default: String(DEFAULT_REQUESTS),
    range: { min: 1, max: MAX_REQUESTS },
  },
  {
    key: 'accountId',
    label: 'Account ID',
    help: 'Needed only when the app is installed on several accounts.',
    optional: true,
  },
  {
    key: 'tokenUrl',
    label: 'Token address',
    help: "Needed only when the API address is not Teambridge's own.",
    optional: true,
  },
];

interface Settings {
  readonly tokenUrl: string;
  readonly requestsPerMinute: number;
  readonly accountId: string | undefined;
}

function tokenUrlFor(url: string, given: string): string {
  if (given) {
    try {
      return checkApiUrl(given);
    } catch (error) {
      const reason = (error as Error).message.replace('API address', 'address');
      throw invalidInput(`The token address (tokenUrl) cannot be used. ${reason}`);
    }
  }
  if (new URL(checkApiUrl(url)).origin === VENDOR_URL) return VENDOR_TOKEN_URL;
  throw invalidInput(
    "This API address is not Teambridge's own, so also give its token address (tokenUrl). " +
      'Satchel does not guess where to send the client secret.',
  );
}

export function readSettings({
  url,
  settings,
}: Pick<ConnectorContext, 'url' | 'settings'>): Settings {
  const given = (key: string): string => settings[key]?.trim() ?? '';
  const share = given('requestsPerMinute') || String(DEFAULT_REQUESTS);
  if (!/^[1-9]\d*$/.test(share) || Number(share) > MAX_REQUESTS) {
    throw invalidInput(
      `Requests per minute (requestsPerMinute) must be a whole number from 1 to ${MAX_REQUESTS}.`,
    );
  }
  const accountId = given('accountId').toLowerCase() || undefined;
  if (accountId && !isUuid(accountId)) {
    throw invalidInput('The account ID (accountId) must be a UUID, as Teambridge shows it.');
  }
  return {
    tokenUrl: tokenUrlFor(url, given('tokenUrl')),
    requestsPerMinute: Number(share),
    accountId,
  };
}
