import { writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { packJsonSchemas } from '../src/domain/packs/json-schemas.ts';

for (const [name, schema] of Object.entries(packJsonSchemas())) {
  const file = new URL(`../resources/packs/schema/${name}`, import.meta.url);
  const options = { ...(await resolveConfig(file)), parser: 'json' };
  await writeFile(file, await format(JSON.stringify(schema), options));
}
