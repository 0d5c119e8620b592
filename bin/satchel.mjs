#!/usr/bin/env node
import { runOnPinnedNode } from '../scripts/bootstrap.mjs';

process.exitCode = await runOnPinnedNode('src/cli/main.ts', process.argv.slice(2));
