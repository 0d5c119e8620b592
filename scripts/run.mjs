// Usage: node scripts/run.mjs FILE.ts [ARGUMENT...]
import { runOnPinnedNode } from './bootstrap.mjs';

const [script = '', ...args] = process.argv.slice(2);
process.exitCode = await runOnPinnedNode(script, args);
