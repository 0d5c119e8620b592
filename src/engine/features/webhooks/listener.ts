import { systemCode, toProblem } from '../../../domain/errors.ts';
import { settingsOf } from '../settings/layers.ts';
import { localOrigin } from './address.ts';
import type { Surroundings } from './receiver.ts';

export interface ListenerStatus {
  readonly state: 'off' | 'listening' | 'failed';
  readonly message: string;
}

export interface WebhookListener {
  /** Opens, moves or closes the port to match the settings. One that failed is tried again. */
  follow(): void;
  status(): ListenerStatus;
  /** Why a connection's latest call was refused. */
  refusalOf(connectionId: string): string | null;
  close(): Promise<void>;
}

const OFF: ListenerStatus = { state: 'off', message: 'The webhook listener is off.' };

function whyNot(error: unknown, host: string, port: number): string {
  const causes: Readonly<Record<string, string>> = {
    EADDRINUSE: `Port ${port} is in use, perhaps by another Satchel. Choose another port.`,
    EACCES: `This user may not open port ${port}. Choose one above 1023.`,
    EADDRNOTAVAIL: `${host} is not an address of this computer.`,
  };
  return causes[systemCode(error)] ?? toProblem(error).message;
}

export function createListener(context: Surroundings): WebhookListener {
  const refusals = new Map<string, string | null>();
  let status = OFF;
  let open: { readonly origin: string; readonly stop: () => Promise<void> } | null = null;
  let isClosed = false;
  let turn: Promise<void> = Promise.resolve();

  function onCall(connectionId: string, refusal: string | null): void {
    refusals.set(connectionId, refusal);
    context.announce('webhooks');
  }

  async function align(): Promise<ListenerStatus> {
    const settings = isClosed ? null : settingsOf(context);
    const wanted = settings?.webhooksOn && localOrigin(settings.webhookHost, settings.webhookPort);
    if (open?.origin === wanted) return status;
    await open?.stop();
    open = null;
    if (!wanted) return OFF;
    const { webhookHost: host, webhookPort: port } = settings;
    try {
      // Most runs never listen, so they do not load the server.
      const { serve } = await import('./serve.ts');
      open = { origin: wanted, stop: await serve(host, port, context, onCall) };
      return { state: 'listening', message: `Listening for webhooks on ${wanted}.` };
    } catch (error) {
      const message = `Webhooks are not arriving. ${whyNot(error, host, port)} Polling goes on.`;
      return { state: 'failed', message };
    }
  }

  function follow(): void {
    turn = turn
      .then(align)
      .then((next) => {
        if (next.message !== status.message) context.announce('webhooks');
        status = next;
      })
      .catch((error: unknown) => context.supportLog.failure('webhook-failed', error));
  }

  return {
    follow,
    status: () => status,
    refusalOf: (connectionId) => refusals.get(connectionId) ?? null,
    close() {
      isClosed = true;
      follow();
      return turn;
    },
  };
}
