import { z } from 'zod';
import { platformById } from '../../../connectors/registry.ts';
import type { Checkup, CheckupProgress } from '../../../domain/checkup.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { saveChosenFile } from '../../runtime/chosen-files.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { connectionAddress, connectionAt } from '../../runtime/lookups.ts';
import { refuseOffline } from '../connections/online.ts';
import type { Checkups } from './checkups.ts';
import { pageOf } from './page.ts';

interface CheckupContext extends EngineContext {
  readonly checkups: Checkups;
}

export const checkupHandlers = {
  /** Tests Satchel's assumptions on the platform, by reading only. A failed check is no error. */
  checkConnection: handler(
    { window: true },
    connectionAddress,
    (context: CheckupContext, { connectionId }): Promise<Checkup> => {
      refuseOffline(context, 'Checking');
      return context.checkups.run(connectionAt(context, connectionId));
    },
  ),

  /** Null when none is running. It changes with the `checkup` topic. */
  getCheckupProgress: handler(
    { window: true },
    connectionAddress,
    ({ checkups }: CheckupContext, { connectionId }): CheckupProgress | null =>
      checkups.progressOf(connectionId),
  ),

  stopCheckup: handler(
    { window: true },
    connectionAddress,
    ({ checkups }: CheckupContext, { connectionId }): void => checkups.stop(connectionId),
  ),

  /** Saves the connection's last checkup as a page that is safe to send. */
  saveCheckup: handler(
    {
      window: true,
      file: { kind: 'save', title: 'Save results', name: 'satchel-check', extensions: ['txt'] },
    },
    connectionAddress.extend({ path: z.string().min(1) }),
    (context: CheckupContext, { connectionId, path }): Promise<void> => {
      const { title } = platformById(connectionAt(context, connectionId).platform);
      const checkup = context.checkups.lastOf(connectionId);
      if (!checkup) throw invalidInput('There are no results to save. Check the connection again.');
      return saveChosenFile(path, pageOf(checkup, title));
    },
  ),
};
