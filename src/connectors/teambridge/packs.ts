import manifest from '../../../resources/packs/teambridge-base/package.json' with { type: 'json' };
import actions from '../../../resources/packs/teambridge-base/actions/index.json' with { type: 'json' };
import fields from '../../../resources/packs/teambridge-base/fields/index.json' with { type: 'json' };
import settings from '../../../resources/packs/teambridge-base/settings/index.json' with { type: 'json' };
import type { ShippedPack } from '../connector.ts';

export const BASE_PACK: ShippedPack = { manifest, actions, fields, settings };
