// electron-builder downloads its tools for every installer. In a closed network it only lays out
// the app, and the system's tar and dpkg-deb pack that.
import { copyFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import project from '../../package.json' with { type: 'json' };
import { FALLBACK_VERSION, prepareFallback } from '../electron/fallback.ts';
import { runQuietly, say, type Command } from '../support/commands.ts';
import { ensureSystemPackages } from '../support/system-packages.ts';
import { makeTestDeb } from './test-deb.ts';

const LAID_OUT = 'linux-unpacked';
const SQLITE = 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node';

export async function makeTestBuilds(builder: Command, output: string): Promise<void> {
  const { distribution, sqliteBinding } = await prepareFallback();
  await ensureSystemPackages([{ name: 'dpkg', program: 'dpkg-deb' }]);
  say('Packaging…');
  await runQuietly([
    ...builder,
    '--linux=dir',
    `-c.electronDist=${distribution}`,
    `-c.electronVersion=${FALLBACK_VERSION}`,
  ]);
  const app = join(output, LAID_OUT);
  await copyFile(sqliteBinding, join(app, SQLITE));
  // Whatever the builder's umask, every user must be able to run it.
  await runQuietly(['chmod', '-R', 'a+rX,go-w', app]);

  const name = `satchel-${project.version}-test-build-linux-x64`;
  const [archive, deb] = [join(output, `${name}.tar.gz`), join(output, `${name}.deb`)];
  const layout = ['--owner=0', '--group=0', `--transform=s/^${LAID_OUT}/${name}/`];
  await Promise.all([
    runQuietly(['tar', '-I', 'gzip -1', ...layout, '-cf', archive, '-C', output, LAID_OUT]),
    makeTestDeb(app, deb),
  ]);
  await rm(app, { recursive: true });
  say(`Made test builds on the fallback runtime. Do not hand them out.\n  ${archive}\n  ${deb}`);
}
