import { z } from 'zod';
import type { Platform } from '../../../connectors/connector.ts';
import { platformById } from '../../../connectors/registry.ts';
import { toProblem } from '../../../domain/errors.ts';
import { FOLDER_SCHEMAS, manifestSchema, type Pack } from '../../../domain/packs/format.ts';
import { isPlainObject } from '../../../domain/packs/merge.ts';
import { parseSavedJson, type SavedJson } from '../../runtime/saved-json.ts';
import type { PackFile, PackSource } from './folder.ts';

/** One file, as the piece of a pack that it is. */
export type Part = SavedJson<Partial<Pack>>;

export interface Layer {
  readonly dir: string | null;
  readonly manifest: SavedJson<z.output<typeof manifestSchema>>;
  readonly parts: readonly Part[];
}

/** `$schema` is there for editors. */
function parsed<T>({ file, bytes }: PackFile, schema: z.ZodType<T>): SavedJson<T> {
  const withoutHint = (given: unknown): unknown =>
    isPlainObject(given)
      ? Object.fromEntries(Object.entries(given).filter(([key]) => key !== '$schema'))
      : given;
  return parseSavedJson(file, bytes, z.preprocess(withoutHint, schema));
}

export function parseLayer({ dir, manifest, parts }: PackSource): Layer {
  return {
    dir,
    manifest: parsed(manifest, manifestSchema),
    parts: parts.map(({ folder, ...part }): Part => {
      const saved = parsed<object>(part, FOLDER_SCHEMAS[folder]);
      if (folder === 'views' || folder === 'settings') return saved;
      return {
        value: { [folder]: saved.value },
        mistakeAt: (path, cause) => saved.mistakeAt(path.slice(1), cause),
      };
    }),
  };
}

export function platformOf({ manifest }: Layer): Platform {
  try {
    return platformById(manifest.value.satchelPack.platform);
  } catch (error) {
    throw manifest.mistakeAt(['satchelPack', 'platform'], toProblem(error).message);
  }
}
