import { prepareOutDir } from './electron/build-app.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { run, runScript, tool } from './support/commands.ts';
import { outDir } from './support/paths.ts';

await runScript(async () => {
  await prepareOutDir();
  const { executable, switches, env } = await prepareRuntime();
  const appArguments = [...switches, ...process.argv.slice(2)];
  return run(
    [...tool('electron-vite'), 'dev', '--watch', '--entry', outDir(), '--', ...appArguments],
    {
      env: {
        ...process.env,
        ...env,
        ELECTRON_EXEC_PATH: executable,
        ELECTRON_RUN_AS_NODE: undefined,
      },
    },
  );
});
