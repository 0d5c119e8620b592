import { z } from 'zod';
import { readSetting, WHOLE_PROFILE, writeSetting } from '../../store/journal/settings.ts';
import { forgetMirrorWasRebuilt, mirrorWasRebuilt } from '../../store/recovery/mirror-slot.ts';
import type { EngineContext } from '../runtime/context.ts';
import { handler } from '../runtime/handlers.ts';
import { hasRecoveryKey, makeRecoveryKey } from './recovery-key.ts';

const DECLINED = 'recoveryKeyDeclined';

export const recoveryHandlers = {
  getRecovery: handler({ window: true }, z.void(), ({ store, dir }: EngineContext) => ({
    hasKey: hasRecoveryKey(dir),
    keyDeclined: readSetting(store.journal, WHOLE_PROFILE, DECLINED) === true,
    /** True until the user has been told. */
    mirrorWasRebuilt: mirrorWasRebuilt(store.journal),
  })),

  /** Replaces any earlier key. The main process shows it, and gives the window nothing. */
  makeRecoveryKey: handler(
    { window: true, secret: 'recovery-key' },
    z.void(),
    async (context: EngineContext): Promise<string> => {
      const key = await makeRecoveryKey(context.dir, context.databaseKey);
      context.announce('connections');
      return key;
    },
  ),

  declineRecoveryKey: handler({ window: true }, z.void(), (context: EngineContext): void => {
    writeSetting(context.store.journal, WHOLE_PROFILE, DECLINED, true);
    context.announce('connections');
  }),

  acknowledgeRebuild: handler({ window: true }, z.void(), (context: EngineContext): void => {
    forgetMirrorWasRebuilt(context.store.journal);
    context.announce('connections');
  }),
};
