import comindActions from '../../../../resources/packs/comind-base/actions/index.json' with { type: 'json' };
import comindFields from '../../../../resources/packs/comind-base/fields/index.json' with { type: 'json' };
import comindManifest from '../../../../resources/packs/comind-base/package.json' with { type: 'json' };
import comindSettings from '../../../../resources/packs/comind-base/settings/index.json' with { type: 'json' };
import salesActions from '../../../../resources/packs/field-sales/actions/index.json' with { type: 'json' };
import salesFields from '../../../../resources/packs/field-sales/fields/index.json' with { type: 'json' };
import salesManifest from '../../../../resources/packs/field-sales/package.json' with { type: 'json' };
import salesSettings from '../../../../resources/packs/field-sales/settings/index.json' with { type: 'json' };
import salesViews from '../../../../resources/packs/field-sales/views/index.json' with { type: 'json' };
import kizenActions from '../../../../resources/packs/kizen-base/actions/index.json' with { type: 'json' };
import kizenFields from '../../../../resources/packs/kizen-base/fields/index.json' with { type: 'json' };
import kizenManifest from '../../../../resources/packs/kizen-base/package.json' with { type: 'json' };
import kizenSettings from '../../../../resources/packs/kizen-base/settings/index.json' with { type: 'json' };
import qactionActions from '../../../../resources/packs/qaction-base/actions/index.json' with { type: 'json' };
import qactionManifest from '../../../../resources/packs/qaction-base/package.json' with { type: 'json' };
import qactionSettings from '../../../../resources/packs/qaction-base/settings/index.json' with { type: 'json' };
import teambridgeActions from '../../../../resources/packs/teambridge-base/actions/index.json' with { type: 'json' };
import teambridgeFields from '../../../../resources/packs/teambridge-base/fields/index.json' with { type: 'json' };
import teambridgeManifest from '../../../../resources/packs/teambridge-base/package.json' with { type: 'json' };
import teambridgeSettings from '../../../../resources/packs/teambridge-base/settings/index.json' with { type: 'json' };
import type { PackFile, PackSource } from './folder.ts';

type Folder = PackSource['parts'][number]['folder'];

/** Imported, so that the bundler carries them into the built and the packaged app. */
const SHIPPED: Readonly<Record<string, { manifest: object } & Partial<Record<Folder, object>>>> = {
  'kizen-base': {
    manifest: kizenManifest,
    actions: kizenActions,
    settings: kizenSettings,
    fields: kizenFields,
  },
  'teambridge-base': {
    manifest: teambridgeManifest,
    actions: teambridgeActions,
    settings: teambridgeSettings,
    fields: teambridgeFields,
  },
  'comind-base': {
    manifest: comindManifest,
    actions: comindActions,
    settings: comindSettings,
    fields: comindFields,
  },
  'qaction-base': { manifest: qactionManifest, actions: qactionActions, settings: qactionSettings },
  'field-sales': {
    manifest: salesManifest,
    fields: salesFields,
    actions: salesActions,
    views: salesViews,
    settings: salesSettings,
  },
};

export function baseAlias(platform: string): string {
  return `${platform}-base`;
}

export function shippedSource(alias: string): PackSource | null {
  const shipped = Object.hasOwn(SHIPPED, alias) ? SHIPPED[alias] : undefined;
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
