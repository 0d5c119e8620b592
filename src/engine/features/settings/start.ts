import { toProblem } from '../../../domain/errors.ts';
import { COMMON_SETTINGS } from '../../../domain/settings/registry.ts';
import type { Layer } from '../../../domain/settings/resolve.ts';
import type { Store } from '../../../store/store.ts';
import { followVariables } from '../packs/applying.ts';
import { applySystemLevel } from './connection-values.ts';
import { followExcludedFields } from './excluded-fields.ts';
import { saveSystemState, systemState } from './layers.ts';
import { readSystemFile, type SystemSettings } from './system-file.ts';

/** Settings meant for real connections would empty the demo, or point it at a real server. */
function forDemo({ settings, locked }: SystemSettings): SystemSettings {
  const general = (layer: Layer = {}): Layer =>
    Object.fromEntries(
      COMMON_SETTINGS.filter(({ scope }) => scope !== 'connection').map(({ key }) => [
        key,
        layer[key],
      ]),
    );
  return { settings: general(settings), locked: general(locked) };
}

/** A broken file leaves the last good one in force. */
export function loadSystemLevel(store: Store, file: string, isDemo: boolean): void {
  let { inForce } = systemState(store.journal);
  let problem: string | null = null;
  try {
    const read = readSystemFile(file);
    inForce = isDemo ? forDemo(read) : read;
  } catch (error) {
    problem = toProblem(error).message;
  }
  saveSystemState(store.journal, { inForce, problem });
  followExcludedFields(store);
  applySystemLevel(store);
  followVariables(store);
}
