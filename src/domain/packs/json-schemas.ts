import { z } from 'zod';
import { FOLDER_SCHEMAS, manifestSchema } from './format.ts';

/** The published JSON Schema of each kind of file, by its name in resources/packs/schema/. */
export function packJsonSchemas(): Record<string, object> {
  const entries = Object.entries({ package: manifestSchema, ...FOLDER_SCHEMAS }).map(
    ([name, schema]) => {
      const generated = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
      const properties = { $schema: { type: 'string' }, ...generated.properties };
      return [
        `${name}.json`,
        { title: `Satchel pack: ${name}`, ...generated, properties },
      ] as const;
    },
  );
  return Object.fromEntries(entries);
}
