import manifest from '../../../resources/packs/comind-base/package.json' with { type: 'json' };
import actions from '../../../resources/packs/comind-base/actions/index.json' with { type: 'json' };
import fields from '../../../resources/packs/comind-base/fields/index.json' with { type: 'json' };
import settings from '../../../resources/packs/comind-base/settings/index.json' with { type: 'json' };
import type { ShippedPack } from '../connector.ts';

export const BASE_PACK: ShippedPack = { manifest, actions, fields, settings };
