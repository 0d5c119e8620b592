import type { Pack } from '../../../domain/packs/format.ts';
import { joinLists } from '../../../domain/settings/excluded-fields.ts';
import { EXCLUDED_FIELDS, type CommonSettings } from '../../../domain/settings/registry.ts';
import { lockedError } from '../../../domain/settings/resolve.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { excludeFields } from '../settings/changing.ts';
import { excludingAt } from '../settings/excluded-fields.ts';
import { fieldChoicesAt, systemValue } from '../settings/field-choices.ts';
import { settingsOf } from '../settings/layers.ts';

/**
 * Unlike its other settings, a pack's excluded fields are added to the system's or those chosen
 * here, and one wrong name does not let the rest in. Gives a note on each that did not fit.
 */
export async function takeExcludedFields(
  context: EngineContext,
  connectionId: string,
  pack: Pack,
  isUntouched: boolean,
): Promise<string[]> {
  const { key } = EXCLUDED_FIELDS;
  const noted = (problem: string): string => `workspace.${key}: ${problem}`;
  const system = systemValue(context.store.journal, pack.platform);
  if (system.locked) return [noted(lockedError(EXCLUDED_FIELDS).message)];
  const { excludedFields: given } = (pack.workspace ?? {}) as Partial<CommonSettings>;
  const others = isUntouched ? system.value : settingsOf(context, connectionId).excludedFields;
  const value = isUntouched && !given ? undefined : joinLists(others, given ?? {});
  await excludeFields(context, connectionId, value);
  const { unmatched } = excludingAt(context, connectionId, given ?? {});
  return [...new Set(unmatched.map(({ problem }) => noted(problem)))];
}

/** Leaves out what the connect screen would have ticked. */
export async function leaveOutSensitive(
  context: EngineContext,
  connectionId: string,
): Promise<void> {
  const { fields, locked } = fieldChoicesAt(context, connectionId);
  const lists = fields
    .filter(({ isSuggested, isExcluded }) => isSuggested && !isExcluded)
    .map(({ collectionId, id }) => ({ [collectionId]: [id] }));
  if (locked || lists.length === 0) return;
  const { excludedFields } = settingsOf(context, connectionId);
  await excludeFields(context, connectionId, joinLists(excludedFields, ...lists));
}
