import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes a Kizen pack unless `identity` says otherwise. An object is written as JSON. */
export function writePackFolder(
  home: string,
  alias: string,
  files: Record<string, object | string> = {},
  identity: object = {},
) {
  const manifest = { satchelPack: { platform: 'kizen', alias, ...identity } };
  for (const [name, content] of Object.entries({ 'package.json': manifest, ...files })) {
    const file = join(home, alias, name);
    mkdirSync(dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
  return join(home, alias);
}
