// Usage: npm run dist [-- ELECTRON-BUILDER'S OPTIONS]
import { resolve } from 'node:path';
import { buildApp } from './electron/build-app.ts';
import { chooseOfficialElectron } from './electron/runtime.ts';
import { buildCommand } from './packaging/build-command.ts';
import { makeTestBuilds } from './packaging/test-builds.ts';
import { run, runScript, tool, type Command } from './support/commands.ts';
import { projectRoot } from './support/paths.ts';

await runScript(async () => {
  // electron-builder.yml names the default build folder.
  delete process.env.SATCHEL_OUT_DIR;
  // A workflow passes a secret that is not set as empty text, which the builder takes for a path.
  for (const [name, value] of Object.entries(process.env)) {
    if (value === '' && /^(WIN_)?CSC_|^APPLE_/.test(name)) delete process.env[name];
  }
  await Promise.all([buildApp(), buildCommand()]);
  const output = resolve(projectRoot, process.env.SATCHEL_DIST_DIR || 'dist');
  const builder: Command = [
    ...tool('electron-builder'),
    '--publish=never',
    `-c.directories.output=${output}`,
    ...process.argv.slice(2),
  ];
  if (await chooseOfficialElectron()) return run(builder);
  await makeTestBuilds(builder, output);
  return 0;
});
