import type { Connector } from '../../../connectors/connector.ts';
import { SatchelError } from '../../../domain/errors.ts';
import type { EngineContext } from '../../runtime/context.ts';
import { settingsOf } from '../settings/layers.ts';
import { connectionAt } from '../../runtime/lookups.ts';

/** `what` begins the refusal, such as "Keeping a document". */
export function refuseOffline(context: EngineContext, what: string): void {
  if (settingsOf(context).workOffline) {
    throw new SatchelError(
      'working-offline',
      `${what} needs a connection. Turn off “Work offline” first.`,
    );
  }
}

/** For what cannot wait in the outbox. */
export async function connectNow(
  context: EngineContext,
  connectionId: string,
  what: string,
): Promise<Connector> {
  refuseOffline(context, what);
  return context.connect(connectionAt(context, connectionId), context.closing);
}
