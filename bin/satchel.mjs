#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { runOnPinnedNode } from '../scripts/bootstrap.mjs';
import { runInstalled } from './installed.mjs';

const args = process.argv.slice(2);
const isCheckout = existsSync(new URL('../src/cli/main.ts', import.meta.url));
process.exitCode = await (isCheckout
  ? runOnPinnedNode('src/cli/main.ts', args)
  : runInstalled(args));
