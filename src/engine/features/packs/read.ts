import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Pack } from '../../../domain/packs/format.ts';
import { mergeLayers } from '../../../domain/packs/merge.ts';
import { checkPart } from './check-part.ts';
import { checkInside, MANIFEST, readFolder, type PackSource } from './folder.ts';
import { parseLayer, platformOf, type Layer } from './layer.ts';
import { baseAlias, shippedSource } from './shipped.ts';

const MAX_CHAIN = 10;
const PARENT = ['satchelPack', 'inheritFrom'];

function aliasOf({ manifest }: Layer): string {
  return manifest.value.satchelPack.alias;
}

function parentOf(child: Layer, name: string): Layer {
  const home = child.dir && dirname(child.dir);
  const beside = home && join(home, name);
  if (home && beside && existsSync(join(beside, MANIFEST))) {
    checkInside(home, beside);
    return parseLayer(readFolder(beside));
  }
  const shipped = shippedSource(name);
  if (shipped) return parseLayer(shipped);
  throw child.manifest.mistakeAt(
    PARENT,
    `the parent "${name}" is neither a pack folder beside this one nor a pack that Satchel ships`,
  );
}

/** From the platform's base pack down to the pack itself. */
function chainOf(own: Layer): Layer[] {
  const platform = platformOf(own);
  const base = baseAlias(platform.id);
  const chain = [own];
  for (let child = own; ;) {
    const name = child.manifest.value.satchelPack.inheritFrom;
    if (name === undefined || name === base) break;
    const parent = parentOf(child, name);
    if (parent.dir !== null && chain.some(({ dir }) => dir === parent.dir)) {
      const loop = [parent, ...chain].map(aliasOf).reverse().join(' → ');
      throw child.manifest.mistakeAt(PARENT, `the packs inherit in a loop: ${loop}`);
    }
    if (platformOf(parent).id !== platform.id) {
      const cause = `the parent "${name}" is for ${platformOf(parent).title}, not ${platform.title}`;
      throw child.manifest.mistakeAt(PARENT, cause);
    }
    if (chain.unshift(parent) > MAX_CHAIN)
      throw child.manifest.mistakeAt(PARENT, `a chain takes at most ${MAX_CHAIN} packs`);
    child = parent;
  }
  const shipped = aliasOf(own) === base ? null : shippedSource(base);
  return shipped ? [parseLayer(shipped), ...chain] : chain;
}

function resolved(source: PackSource): Pack {
  const own = parseLayer(source);
  const chain = chainOf(own);
  const { version, satchelPack } = own.manifest.value;
  const { platform, alias, title } = satchelPack;
  const pack = mergeLayers<Pack>(
    { platform, alias, title, version, lineage: chain.map(aliasOf) },
    ...chain.flatMap(({ manifest, parts }) => {
      const { titles, icon } = manifest.value.satchelPack;
      return [{ titles, icon }, ...parts.map(({ value }) => value)];
    }),
  );
  for (const part of chain.flatMap(({ parts }) => parts)) checkPart(part, pack, platformOf(own));
  return pack;
}

/** Reads a pack folder and merges its parents in. A mistake names its file, line and cause. */
export function readPack(dir: string): Pack {
  return resolved(readFolder(dir));
}

export function shippedPack(alias: string): Pack {
  const source = shippedSource(alias);
  if (!source) throw new Error(`No pack called ${alias} is shipped.`);
  return resolved(source);
}
