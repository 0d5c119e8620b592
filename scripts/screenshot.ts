import { driveApp } from './electron/drive-app.ts';
import { runScript } from './support/commands.ts';

await runScript(() =>
  driveApp([process.execPath, 'e2e/support/take-screenshots.ts', ...process.argv.slice(2)]),
);
