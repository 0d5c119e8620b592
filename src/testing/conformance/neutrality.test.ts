import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { platforms } from '../../connectors/registry.ts';

const NEUTRAL = ['domain', 'sync', 'store', 'engine', 'cli', 'main', 'preload', 'renderer'];

test.each(NEUTRAL)('no platform is named in src/%s', (folder) => {
  const root = join(import.meta.dirname, '../..', folder);
  const sources = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.(tsx?|css|html)$/.test(path) && !/\.test\.|\btesting\b/.test(path),
  );
  const names = new RegExp(platforms.map(({ id }) => id).join('|'), 'i');
  expect(sources).not.toEqual([]);
  expect(sources.filter((path) => names.test(path + readFileSync(join(root, path))))).toEqual([]);
});
