import { buildApp } from './electron/build-app.ts';
import { runScript } from './support/commands.ts';

await runScript(async () => {
  await buildApp();
  return 0;
});
