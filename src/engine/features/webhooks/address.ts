import { createHash, randomBytes } from 'node:crypto';
import { isIPv6 } from 'node:net';
import type { Connection } from '../../../domain/connections.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { readSetting, writeSetting } from '../../../store/journal/settings.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { settingsOf, webhookTokenName } from '../settings/layers.ts';

export const HOOKS_PATH = '/hooks';

/** The token is in the vault and its digest in the journal, so checking a call needs no vault. */
const DIGEST = 'webhookDigest';

function digestOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function hasAddress(journal: JournalDb, connectionId: string): boolean {
  return readSetting(journal, connectionId, DIGEST) !== undefined;
}

/** It compares digests, so its timing says nothing of the token. */
export function connectionWithToken(journal: JournalDb, token: string): Connection | undefined {
  const digest = digestOf(token);
  return listConnections(journal).find(({ id }) => readSetting(journal, id, DIGEST) === digest);
}

export function localOrigin(host: string, port: number): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Makes one on first use. A renewed one ends the old at once, in every process. */
export async function addressOf(
  context: EngineContext,
  connectionId: string,
  renew: boolean,
): Promise<string> {
  const { vault, store } = context;
  const name = webhookTokenName(connectionId);
  const kept = renew ? null : await vault.get(name);
  const token = kept ?? randomBytes(32).toString('base64url');
  if (kept === null) await vault.set(name, token);
  writeSetting(store.journal, connectionId, DIGEST, digestOf(token));
  const { webhookPublicUrl, webhookHost, webhookPort } = settingsOf(context);
  const url = new URL(webhookPublicUrl || localOrigin(webhookHost, webhookPort));
  url.pathname = `${url.pathname.replace(/\/+$/, '')}${HOOKS_PATH}/${token}`;
  return url.href;
}
