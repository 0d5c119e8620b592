import { buildApp } from './electron/build-app.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { run, runScript, say } from './support/commands.ts';
import { outDir } from './support/paths.ts';

function hasDisplay(): boolean {
  return (
    process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}

await runScript(async () => {
  if (!hasDisplay()) {
    say('There is no display for a window, so this runs `satchel demo` in the terminal instead.\n');
    return run([process.execPath, 'src/cli/main.ts', 'demo']);
  }
  await buildApp();
  const { executable, switches, env } = await prepareRuntime();
  return run([executable, outDir(), ...switches, '--demo', ...process.argv.slice(2)], {
    // Editors built on Electron set this variable in their terminals, and it suppresses the window.
    env: { ...process.env, ...env, ELECTRON_RUN_AS_NODE: undefined },
  });
});
