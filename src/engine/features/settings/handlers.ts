import { z } from 'zod';
import type { CommonSettings } from '../../../domain/settings/registry.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAddress, connectionAt } from '../../runtime/lookups.ts';
import { resetSetting, setSetting, settingAt } from './changing.ts';
import { fieldChoicesAt } from './field-choices.ts';
import { settingsOf, systemState } from './layers.ts';
import { settingViews } from './listing.ts';

const place = z.object({ connectionId: z.string().optional() });
const address = place.extend({ key: z.string() });
const atLevel = address.extend({ level: z.enum(['workspace', 'personal']).optional() });
const someValues: z.ZodType<Record<string, unknown>, Partial<CommonSettings>> = z.record(
  z.string(),
  z.unknown(),
);

export const settingsHandlers = {
  /** The values in force for the profile as a whole. */
  getSettings: handler({ window: true }, z.void(), (context: ReadContext) => settingsOf(context)),

  /** Sets personal values for all connections. */
  updateSettings: handler({ window: true }, someValues, async (context: EngineContext, changes) => {
    for (const [key, value] of Object.entries(changes)) {
      if (value !== undefined) await setSetting(context, { key, value });
    }
    return settingsOf(context);
  }),

  listSettings: handler(
    { window: true },
    place.prefault({}),
    (context: ReadContext, { connectionId }) =>
      settingViews(
        context,
        connectionId === undefined ? undefined : connectionAt(context, connectionId),
      ),
  ),

  /** Every field that `excludedFields` could name. */
  listFieldChoices: handler(
    { window: true },
    connectionAddress,
    (context: ReadContext, { connectionId }) => fieldChoicesAt(context, connectionId),
  ),

  getSetting: handler({}, address, settingAt),
  setSetting: handler({ window: true }, atLevel.extend({ value: z.unknown() }), setSetting),
  resetSetting: handler({ window: true }, atLevel, resetSetting),

  /** Why the system file could not be used at the last start. */
  getSystemProblem: handler(
    { window: true },
    z.void(),
    ({ store }: ReadContext) => systemState(store.journal).problem,
  ),
};
