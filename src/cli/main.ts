import { createReadStream } from 'node:fs';
import { systemClock } from '../domain/clock.ts';
import { osKeychain, systemSettingsPath } from '../engine/index.ts';
import { run } from './run.ts';

const outputs = [process.stdout, process.stderr];
for (const stream of outputs) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code !== 'EPIPE') throw error;
  });
}

const exitCode = await run(process.argv.slice(2), {
  env: process.env,
  host: {
    fetch,
    clock: systemClock,
    keychain: osKeychain(),
    systemSettingsFile: systemSettingsPath(process.env),
  },
  // In the installed app on Windows, Electron's `process.stdin` is always empty.
  stdin: () =>
    process.platform === 'win32' && 'electron' in process.versions
      ? createReadStream('', { fd: 0 })
      : process.stdin,
  writeOut: (text) => void process.stdout.write(text),
  writeErr: (text) => void process.stderr.write(text),
  interrupted: () =>
    new Promise((resolve) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    }),
});

// An abandoned connection attempt would hold the process open, and exiting drops unwritten output.
await Promise.all(outputs.map((stream) => new Promise((flushed) => stream.write('', flushed))));
process.exit(exitCode);
