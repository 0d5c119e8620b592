import manifest from '../../../resources/packs/kizen-base/package.json' with { type: 'json' };
import actions from '../../../resources/packs/kizen-base/actions/index.json' with { type: 'json' };
import fields from '../../../resources/packs/kizen-base/fields/index.json' with { type: 'json' };
import settings from '../../../resources/packs/kizen-base/settings/index.json' with { type: 'json' };
import salesManifest from '../../../resources/packs/field-sales/package.json' with { type: 'json' };
import salesActions from '../../../resources/packs/field-sales/actions/index.json' with { type: 'json' };
import salesFields from '../../../resources/packs/field-sales/fields/index.json' with { type: 'json' };
import salesSettings from '../../../resources/packs/field-sales/settings/index.json' with { type: 'json' };
import salesViews from '../../../resources/packs/field-sales/views/index.json' with { type: 'json' };
import type { ShippedPack } from '../connector.ts';

export const BASE_PACK: ShippedPack = { manifest, actions, fields, settings };

export const FIELD_SALES_PACK: ShippedPack = {
  manifest: salesManifest,
  actions: salesActions,
  fields: salesFields,
  settings: salesSettings,
  views: salesViews,
};
