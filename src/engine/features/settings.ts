import { z } from 'zod';
import { listConnections } from '../../store/journal/connections.ts';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../../store/journal/settings.ts';
import type { EngineContext, ReadContext } from '../context.ts';
import { handler } from '../handlers.ts';

const settingsSchema = z.object({
  syncIntervalMinutes: z.int().min(1).max(1440),
  workOffline: z.boolean(),
  remindersOn: z.boolean(),
  reminderLeadMinutes: z.int().min(0).max(1440),
});

type Settings = z.output<typeof settingsSchema>;

export function settingsOf({ store }: ReadContext): Settings {
  const { syncIntervalMinutes, workOffline, remindersOn, reminderLeadMinutes } =
    settingsSchema.shape;
  const stored = (key: keyof Settings): unknown => readSetting(store.journal, WHOLE_PROFILE, key);
  return {
    syncIntervalMinutes: syncIntervalMinutes.catch(5).parse(stored('syncIntervalMinutes')),
    workOffline: workOffline.catch(false).parse(stored('workOffline')),
    remindersOn: remindersOn.catch(true).parse(stored('remindersOn')),
    reminderLeadMinutes: reminderLeadMinutes.catch(15).parse(stored('reminderLeadMinutes')),
  };
}

export const settingsHandlers = {
  getSettings: handler(z.void(), settingsOf),

  updateSettings: handler(settingsSchema.partial(), async (context: EngineContext, changes) => {
    const { journal } = context.store;
    for (const [key, value] of Object.entries(changes)) {
      if (value !== undefined) writeSetting(journal, WHOLE_PROFILE, key, value);
    }
    if (changes.workOffline === true) await context.runner.stop();
    if (changes.workOffline === false) {
      for (const { id } of listConnections(journal)) context.scheduler.pullSoon(id);
    }
    context.announce('connections', 'status');
    return settingsOf(context);
  }),
};
