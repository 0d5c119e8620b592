import { expect, test } from '@playwright/test';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectRoot } from '../../scripts/support/paths.ts';
import { attempt, output } from './programs.ts';

const QUICKLY = ['--prefer-offline', '--no-audit', '--no-fund'];
let scratch = '';

/** The shell that started the tests: the system's Node, and nothing that `npm run` added. */
function shell(cwd = scratch, more = {}) {
  const added = /^npm_(package|lifecycle|command|config_(local_|global_)?prefix)|^NODE_COMPILE/;
  const kept = Object.entries(process.env).filter(([name]) => !added.test(name));
  const folders = process.env.PATH.split(delimiter).filter((it) => !it.includes('node_modules'));
  const own = { PATH: folders.join(delimiter), XDG_CACHE_HOME: join(scratch, 'cache') };
  return { cwd, env: { ...Object.fromEntries(kept), ...own, ...more } };
}

async function expectDemoRuns(command: string) {
  expect(await output([command, '--version'], shell())).toMatch(/^\d+\.\d+\./);
  const { activities } = JSON.parse(await output([command, 'demo', '--json'], shell()));
  expect(activities).toMatchObject(Array(4).fill({ arrived: 1 }));
}

test.skip(process.platform === 'win32', 'These tests start npm and the command without a shell.');

test.beforeEach(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'satchel-npm-'));
  console.log(`The system's Node is ${(await output(['node', '--version'], shell())).trim()}.`);
});
test.afterEach(() => rm(scratch, { recursive: true }));

test("the demo runs from npm pack's tarball, even if npm skips install scripts", async () => {
  const packing = ['npm', 'pack', '--json', '--pack-destination', scratch];
  const [{ filename, files }] = JSON.parse(await output(packing, shell(projectRoot)));
  expect(files.map(({ path }) => path).join(' ')).not.toMatch(/\.tsx?\b|\.test\./);
  const prefix = join(scratch, 'my tools');
  const options = ['--global', '--prefix', prefix, '--ignore-scripts', ...QUICKLY];
  await output(['npm', 'install', ...options, join(scratch, filename)], shell());
  const command = join(prefix, 'bin/satchel');

  const isTooOld = Number(await output(['node', '-p', 'process.versions.napi'], shell())) < 10;
  if (isTooOld) {
    const offline = { npm_config_offline: 'true', npm_config_cache: join(scratch, 'empty') };
    expect(await attempt([command, 'demo'], shell(scratch, offline))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('is too old, and a newer one could not be fetched'),
    });
  }
  await expectDemoRuns(command);
});

test('the demo runs when installed from a git URL', async () => {
  // A repository of the working tree, so that uncommitted changes are tested too.
  const repository = join(scratch, 'repository');
  const listing = ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const path of (await output(listing, shell(projectRoot))).split('\0')) {
    const source = join(projectRoot, path);
    if (path && existsSync(source)) await cp(source, join(repository, path));
  }
  const commit = 'git -c user.name=Test -c user.email=test@example.com commit --no-gpg-sign -m All';
  await output(['sh', '-ec', `git init; git add --all; ${commit}`], shell(repository));

  const project = join(scratch, 'project');
  await mkdir(project);
  await writeFile(join(project, 'package.json'), '{}');
  await output(['npm', 'install', ...QUICKLY, `git+${pathToFileURL(repository)}`], shell(project));
  await rm(repository, { recursive: true });
  await expectDemoRuns(join(project, 'node_modules/.bin/satchel'));
});
