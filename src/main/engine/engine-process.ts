// The entry point of the utility process. An uncaught error ends it, and the supervisor restarts it.
import { net } from 'electron';
import { systemClock } from '../../domain/clock.ts';
import type { Result } from '../../domain/errors.ts';
import { createSession, SESSION_TRAITS } from '../../engine/profile/session/session.ts';
import { osKeychain, systemSettingsPath } from '../../engine/index.ts';
import { desktopFetch } from './desktop-fetch.ts';
import type { EngineOptions, FromEngine, ToEngine } from './messages.ts';

const options = JSON.parse(process.argv[2] ?? '') as EngineOptions;
const { dataDir, startInDemo, sqliteBinding, readerEntry } = options;
const awaitingShare = new Map<number, () => void>();
let lastShareId = 0;

const session = createSession({
  dataDir,
  startInDemo,
  host: {
    fetch: desktopFetch((request, init) => net.fetch(request, init)),
    clock: systemClock,
    keychain: osKeychain(),
    systemSettingsFile: systemSettingsPath(process.env),
    sqliteBinding,
    readers: {
      entry: readerEntry,
      shareReads: (reads) =>
        new Promise((resolve) => {
          lastShareId += 1;
          awaitingShare.set(lastShareId, resolve);
          send({ kind: 'share', id: lastShareId, reads });
        }),
    },
  },
});

function send(message: FromEngine): void {
  process.parentPort.postMessage(message);
}

function reply(id: number, result: Result<unknown>): void {
  send({ kind: 'reply', id, result });
}

async function handle(message: ToEngine): Promise<void> {
  switch (message.kind) {
    case 'call':
      return reply(message.id, await session.call(message.method, message.input));
    case 'prepare':
      await session.prepare(message.input);
      return reply(message.id, { ok: true, value: null });
    case 'traits':
      return reply(message.id, { ok: true, value: SESSION_TRAITS });
    case 'shared':
      awaitingShare.get(message.id)?.();
      awaitingShare.delete(message.id);
      return;
    case 'wake':
      session.wake();
      return;
    case 'close':
      await session.close();
      process.exit(0);
  }
}

session.subscribe((event) => {
  send({ kind: 'event', event });
});
process.parentPort.on('message', ({ data }) => void handle(data as ToEngine));
process.on('uncaughtExceptionMonitor', (error) => {
  session.noteCrash(error);
});
// Electron only warns about these, which would leave a call unanswered for ever.
process.on('unhandledRejection', (error) => {
  console.error(error);
  session.noteCrash(error);
  process.exit(1);
});
