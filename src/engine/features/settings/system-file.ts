import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { platforms } from '../../../connectors/registry.ts';
import { SatchelError } from '../../../domain/errors.ts';
import { schemaOf, type Declaration } from '../../../domain/settings/declaration.ts';
import {
  COMMON_SETTINGS,
  connectorSetting,
  SECRET_PREFIX,
  VARIABLE_PREFIX,
} from '../../../domain/settings/registry.ts';
import type { Layer } from '../../../domain/settings/resolve.ts';
import { parseSavedJson, savedBytes } from '../../runtime/saved-json.ts';

interface Block {
  readonly settings?: Layer;
  readonly locked?: Layer;
}

export interface SystemSettings extends Block {
  /** For the connections of one platform, by its id. */
  readonly platforms?: Readonly<Record<string, Block | undefined>>;
  /** Absolute paths of the pack folders to offer. */
  readonly packs?: readonly string[];
}

function schemaFor(declared: readonly Declaration[], key: string): z.ZodType {
  if (key.startsWith(VARIABLE_PREFIX)) return schemaOf({ is: 'text' });
  if (key.startsWith(SECRET_PREFIX)) return z.never({ error: 'a secret cannot be kept in a file' });
  const setting = declared.find((each) => each.key === key);
  if (!setting) return z.never({ error: 'there is no such setting here' });
  if (!setting.levels.includes('system')) return z.never({ error: 'it has no system level' });
  // An id made of digits is easily typed without its quotes.
  return setting.type.is === 'text'
    ? z.preprocess(
        (value) => (typeof value === 'number' ? `${value}` : value),
        schemaOf(setting.type),
      )
    : schemaOf(setting.type);
}

function blockShape(
  declared: readonly Declaration[],
): Record<keyof Block, z.ZodType<Block['locked']>> {
  const layer = z.record(z.string(), z.unknown()).transform((given, context) => {
    const entries = Object.entries(given).map(([key, value]) => {
      const { data, error } = schemaFor(declared, key).safeParse(value);
      for (const { message, path } of error?.issues ?? [])
        context.addIssue({ code: 'custom', message, path: [key, ...path] });
      return [key, data] as const;
    });
    return Object.fromEntries(entries);
  });
  return { settings: layer.optional(), locked: layer.optional() };
}

function fileSchema(): z.ZodType<SystemSettings> {
  const own = platforms.map((each) => each.settings.map((input) => connectorSetting(each, input)));
  const perConnection = COMMON_SETTINGS.filter(({ scope }) => scope !== 'profile');
  const blocks = platforms.map(({ id }, index) => {
    const shape = blockShape([...perConnection, ...(own[index] ?? [])]);
    return [id, z.strictObject(shape).optional()] as const;
  });
  return z.strictObject({
    ...blockShape([...COMMON_SETTINGS, ...own.flat()]),
    platforms: z.strictObject(Object.fromEntries(blocks)).optional(),
    packs: z.array(z.string().min(1)).optional(),
  });
}

/** Most computers have no such file, which is no mistake. */
export function readSystemFile(file: string): SystemSettings {
  try {
    const { value } = parseSavedJson(file, savedBytes(file), fileSchema());
    return { ...value, packs: value.packs?.map((folder) => resolve(dirname(file), folder)) };
  } catch (error) {
    if (error instanceof SatchelError && error.code === 'not-found') return {};
    throw error;
  }
}
