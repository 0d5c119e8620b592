import type * as KeytarModule from 'keytar';
import { SECOND, systemClock, type Clock } from '../../../domain/clock.ts';
import { SatchelError } from '../../../domain/errors.ts';
import type { Keychain } from '../../runtime/host.ts';

type Keytar = Pick<typeof KeytarModule, 'getPassword' | 'setPassword' | 'deletePassword'>;

const SERVICE = 'Satchel';
const PROBE_ACCOUNT = 'lock-check';
/** Long enough to type a password into the system's unlock prompt. */
const PATIENCE = 60 * SECOND;
const LOCKED_WORDS = /\blocked|dismissed|cancel|denied|not correct|interaction is not allowed/i;

async function loadKeytar(): Promise<Keytar> {
  const loaded: Keytar & { readonly default?: Keytar } = await import('keytar');
  return loaded.default ?? loaded;
}

function explain(cause: unknown): SatchelError {
  if (cause instanceof Error && LOCKED_WORDS.test(cause.message)) {
    const message = 'The system keychain is locked. Unlock it, then try again.';
    return new SatchelError('keychain-locked', message, { cause });
  }
  const hint =
    process.platform === 'linux'
      ? ' It needs libsecret and a running keyring, such as GNOME Keyring or KWallet.'
      : '';
  const message = `Satchel cannot reach a system keychain on this computer.${hint}`;
  return new SatchelError('keychain-unavailable', message, { cause });
}

/** The addon is loaded at first use, so a computer without libsecret can still use a passphrase. */
export function osKeychain(
  load: () => Promise<Keytar> = loadKeytar,
  clock: Clock = systemClock,
): Keychain {
  async function ask<T>(question: (keytar: Keytar) => Promise<T>): Promise<T> {
    const answered = new AbortController();
    const answer = load()
      .then(question)
      .catch((error: unknown) => Promise.reject(explain(error)));
    const silence = clock.sleep(PATIENCE, answered.signal).then(() => {
      const message = 'The system keychain did not answer. Unlock it, then try again.';
      throw new SatchelError('keychain-locked', message);
    });
    try {
      return await Promise.race([answer, silence]);
    } finally {
      answered.abort();
    }
  }

  return {
    get: (account) =>
      ask(async (keytar) => {
        const secret = await keytar.getPassword(SERVICE, account);
        if (secret === null && process.platform === 'linux') {
          // A locked keyring answers a read with "no such item". Only a write tells the two apart.
          await keytar.setPassword(SERVICE, PROBE_ACCOUNT, PROBE_ACCOUNT);
          await keytar.deletePassword(SERVICE, PROBE_ACCOUNT);
        }
        return secret;
      }),
    set: (account, secret) => ask((keytar) => keytar.setPassword(SERVICE, account, secret)),
    delete: async (account) => {
      await ask((keytar) => keytar.deletePassword(SERVICE, account));
    },
  };
}
