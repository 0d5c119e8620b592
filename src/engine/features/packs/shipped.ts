import { platformById, platforms } from '../../../connectors/registry.ts';
import type { PackFile, PackSource } from './folder.ts';

type Folder = PackSource['parts'][number]['folder'];

export function baseAlias(platform: string): string {
  return platformById(platform).basePack.manifest.satchelPack.alias;
}

export function shippedSource(alias: string): PackSource | null {
  const shipped = platforms
    .flatMap(({ basePack, otherPacks = [] }) => [basePack, ...otherPacks])
    .find(({ manifest }) => manifest.satchelPack.alias === alias);
  if (!shipped) return null;
  const { manifest, ...folders } = shipped;
  const fileOf = (name: string, content: object): PackFile => ({
    file: `${alias}/${name}`,
    bytes: Buffer.from(JSON.stringify(content, null, 2)),
  });
  return {
    dir: null,
    manifest: fileOf('package.json', manifest),
    parts: Object.entries(folders).map(([folder, content]) => ({
      ...fileOf(`${folder}/index.json`, content),
      folder: folder as Folder,
    })),
  };
}
