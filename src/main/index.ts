import { app, Menu, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { systemClock } from '../domain/clock.ts';
import { createReadRouter, type EngineEvent } from '../engine/index.ts';
import readerEntry from '../engine/profile/reader-thread.ts?modulePath';
import { commandArguments, runCommandLine } from './command-line.ts';
import { dataDirFor } from './data-dir.ts';
import { startDesktop } from './desktop/desktop.ts';
import { SINGLE_USE_CONNECTION_SWITCHES } from './engine/desktop-fetch.ts';
import { forkEngine } from './engine/fork.ts';
import { superviseEngine, type Engine } from './engine/supervisor.ts';
import { answerCalls, broadcast } from './ipc.ts';
import { APP_PAGE, registerAppScheme, serveApp } from './security/app-protocol.ts';
import { confineContents, confineSession, protectDevServer } from './security/confine.ts';
import { watchForWaking } from './waking.ts';

/** Variables that choose what code runs are for a checkout. An installed app ignores them. */
function developmentSetting(name: string): string | undefined {
  return app.isPackaged ? undefined : process.env[name];
}

function startEngine(dataDir: string, announce: (event: EngineEvent) => void): Engine {
  const sqliteBinding = developmentSetting('SATCHEL_SQLITE_BINDING');
  const router = createReadRouter(readerEntry, systemClock, {
    call: (method, input) => engine.call(method, input),
    prepare: (input) => engine.prepare(input),
  });
  const engine: Engine = superviseEngine(
    ({ isRestart }) => {
      // After a crash the engine reopens what was open, and the user may have left the demo.
      const startInDemo = !isRestart && process.argv.includes('--demo');
      return forkEngine({ dataDir, startInDemo, sqliteBinding, readerEntry });
    },
    announce,
    router.share,
  );
  return { ...engine, call: router.call };
}

function closeBeforeQuitting(engine: Engine): void {
  app.on('will-quit', (event) => {
    event.preventDefault();
    void engine.close().then(() => {
      app.exit();
    });
  });
}

function start(dataDir: string): void {
  const devServer = developmentSetting('ELECTRON_RENDERER_URL');
  const page = devServer ?? APP_PAGE;
  confineSession(session.defaultSession, page);
  if (devServer === undefined) serveApp(session.defaultSession);
  else protectDevServer(session.defaultSession, devServer);
  app.on('web-contents-created', (_event, contents) => {
    confineContents(contents);
  });

  const engine = startEngine(dataDir, (event) => {
    broadcast(event);
    desktop.hear(event);
  });
  const desktop = startDesktop(engine, page, dataDir);
  answerCalls(engine, desktop.api, page);
  watchForWaking(engine.wake);
  closeBeforeQuitting(engine);
}

const command = commandArguments(process.argv);
if (command) await runCommandLine(command);

const dataDir = dataDirFor(app.getPath('appData'), process.env);
mkdirSync(dataDir, { recursive: true, mode: 0o700 });
// The single-instance lock lives in userData, so this comes first.
app.setPath('userData', dataDir);

if (app.requestSingleInstanceLock()) {
  for (const name of SINGLE_USE_CONNECTION_SWITCHES) app.commandLine.appendSwitch(name);
  registerAppScheme();
  // Spares Electron building its own menu, which Satchel's replaces.
  Menu.setApplicationMenu(null);
  // Windows shows notifications only for the id that the installer gave the app's shortcut.
  if (process.platform === 'win32') app.setAppUserModelId('app.satchel.desktop');
  // Electron is not ready until this module has finished loading, so awaiting here would hang.
  void app.whenReady().then(() => {
    start(dataDir);
  });
} else {
  app.quit();
}
