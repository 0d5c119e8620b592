import {
  PACE,
  type Connector,
  type ConnectorContext,
  type Platform,
} from '../../../connectors/connector.ts';
import { withDelivery } from '../../../connectors/delivered-records.ts';
import { platformTimeIn } from '../../../connectors/http/reply-time.ts';
import { withMappedActivities } from '../../../connectors/mapped-activities.ts';
import { platformById } from '../../../connectors/registry.ts';
import { readSwitch, type Connection, type InputDeclaration } from '../../../domain/connections.ts';
import { invalidInput, SatchelError } from '../../../domain/errors.ts';
import type { Host, Vault } from '../../runtime/host.ts';
import { unawareOfPacks } from '../packs/unaware.ts';

type Inputs = Readonly<Record<string, string>>;

export function secretsName(connectionId: string): string {
  return `connection/${connectionId}`;
}

export async function storedSecrets(vault: Vault, connection: Connection): Promise<Inputs> {
  const stored = await vault.get(secretsName(connection.id));
  if (stored !== null) return JSON.parse(stored) as Inputs;
  throw new SatchelError(
    'key-missing',
    `The credentials for ${connection.name} are missing. Enter them again.`,
  );
}

function connectorFor(
  { fetch, clock }: Host,
  platform: Platform,
  access: Pick<ConnectorContext, 'url' | 'secrets' | 'settings' | 'signal' | 'isCheckup'>,
  memory: ConnectorContext['memory'],
): Connector {
  const connector = {
    ...unawareOfPacks(platform.connect({ ...access, fetch, clock, memory })),
    platformTime: () => platformTimeIn(memory),
  };
  return {
    ...connector,
    describe: async (previous) =>
      withDelivery(
        withMappedActivities(await connector.describe(previous), access.settings),
        access.settings,
        previous,
      ),
  };
}

/** A checkup must not use up what a sync has noticed, yet both count towards one rate limit. */
class CheckupMemory extends Map<string, unknown> {
  readonly #shared: ConnectorContext['memory'];

  constructor(shared: ConnectorContext['memory']) {
    super();
    this.#shared = shared;
  }

  override get(key: string): unknown {
    return key === PACE ? this.#shared.get(key) : super.get(key);
  }

  override set(key: string, value: unknown): this {
    if (key === PACE) this.#shared.set(key, value);
    return super.set(key, value);
  }
}

export type StoredConnectors = (
  connection: Connection,
  signal: AbortSignal,
  checkupFetch?: typeof fetch,
) => Promise<Connector>;

/** Opens stored connections, each with a memory that lasts until its access changes. */
export function storedConnectors(host: Host, vault: Vault): StoredConnectors {
  const memories = new Map<string, { access: string; memory: ConnectorContext['memory'] }>();
  return async (connection, signal, checkupFetch) => {
    const { id, url, settings, platform } = connection;
    const secrets = await storedSecrets(vault, connection);
    const access = JSON.stringify([url, settings, secrets]);
    const kept = memories.get(id);
    const memory = kept?.access === access ? kept.memory : new Map<string, unknown>();
    memories.set(id, { access, memory });
    return connectorFor(
      { ...host, fetch: checkupFetch ?? host.fetch },
      platformById(platform),
      { url, settings, secrets, signal, isCheckup: checkupFetch !== undefined },
      checkupFetch ? new CheckupMemory(memory) : memory,
    );
  };
}

/** Trims what was typed, and refuses what is missing or unknown. It never repeats a value. */
export function checkedInputs(
  kind: string,
  declared: readonly InputDeclaration[],
  given: Inputs,
): Inputs {
  const keys = declared.map(({ key }) => key);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const known = keys.length > 0 ? `It takes: ${keys.join(', ')}.` : 'It takes none.';
    throw invalidInput(`This platform has no ${kind} "${unknown}". ${known}`);
  }
  const entries = declared.flatMap(({ key, label, optional, isSwitch, default: fallback }) => {
    const value = given[key]?.trim() || fallback;
    if (!value && !optional) throw invalidInput(`${label} (${key}) is missing.`);
    if (isSwitch && readSwitch(value) === undefined) {
      throw invalidInput(`${label} (${key}) takes true or false.`);
    }
    return value ? [[key, value] as const] : [];
  });
  return Object.fromEntries(entries);
}
