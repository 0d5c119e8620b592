import { MAPPING_SETTINGS } from '../activities/activity-parts.ts';
import type { InputDeclaration, PlatformInfo } from '../connections.ts';
import { DELIVERY_SETTINGS } from '../logged-activities/delivery.ts';

/** Every setting that a connection to this platform takes: its connector's, and its mappings'. */
export function settingsTakenBy(platform: PlatformInfo): InputDeclaration[] {
  return [
    ...platform.settings,
    ...(platform.mapsActivities ? MAPPING_SETTINGS : []),
    ...(platform.delivery ? DELIVERY_SETTINGS : []),
  ];
}

/** The connector's settings that a form shows one by one. The way of delivery has its own form. */
export function plainSettings({ settings, delivery }: PlatformInfo): InputDeclaration[] {
  return settings.filter(({ key }) => key !== delivery?.directSetting);
}
