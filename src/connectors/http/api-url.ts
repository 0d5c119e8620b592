import { invalidInput } from '../../domain/errors.ts';

const EXAMPLE = 'https://example.com/api';

/** The address without a trailing slash, if it is one that credentials may be sent to. */
export function checkApiUrl(url: string): string {
  const text = url.trim();
  if (!text) throw invalidInput(`Enter the API address, such as ${EXAMPLE}.`);
  // The text is never quoted back: it may hold a password, or be a key pasted in the wrong box.
  if (!/^https?:\/\//i.test(text)) {
    throw invalidInput(`The API address must start with https://, as in ${EXAMPLE}.`);
  }
  if (/\s/.test(text) || !URL.canParse(text)) {
    throw invalidInput(
      `The API address is not a valid web address. It should look like ${EXAMPLE}.`,
    );
  }
  const parsed = new URL(text);
  if (parsed.username || parsed.password) {
    throw invalidInput('Remove the user name and password from the API address.');
  }
  if (parsed.search || parsed.hash) {
    throw invalidInput('Remove the part from "?" or "#" onwards from the API address.');
  }
  if (parsed.protocol === 'http:' && !isLoopback(parsed.hostname)) {
    throw invalidInput(
      'Plain http:// would send your credentials unencrypted, so it works only for a server on ' +
        'this computer. Use https://.',
    );
  }
  return parsed.origin + parsed.pathname.replace(/\/+$/, '');
}

/** Whether what is sent there is encrypted, or stays on this computer. */
export function isSafeAddress(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, hostname } = new URL(url);
  return protocol === 'https:' || (protocol === 'http:' && isLoopback(hostname));
}

function isLoopback(hostname: string): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || /^127(\.\d+){3}$/.test(hostname);
}

/** Names a server that has no id. Plain HTTP means loopback, where a port lasts only as long as its server. */
export function serverName(url: string): string {
  const { protocol, host, hostname } = new URL(url);
  return protocol === 'http:' ? hostname : host;
}
