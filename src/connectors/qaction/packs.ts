import manifest from '../../../resources/packs/qaction-base/package.json' with { type: 'json' };
import actions from '../../../resources/packs/qaction-base/actions/index.json' with { type: 'json' };
import settings from '../../../resources/packs/qaction-base/settings/index.json' with { type: 'json' };
import type { ShippedPack } from '../connector.ts';

export const BASE_PACK: ShippedPack = { manifest, actions, settings };
