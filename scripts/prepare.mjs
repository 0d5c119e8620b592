// npm runs this to pack Satchel or install it from git, but also after every install in a checkout.
import { runOnPinnedNode } from './bootstrap.mjs';

const { npm_command: command = '', npm_package_resolved: installedFrom } = process.env;
if (installedFrom || ['pack', 'publish'].includes(command)) {
  process.exitCode = await runOnPinnedNode('scripts/build-command.ts', []);
}
