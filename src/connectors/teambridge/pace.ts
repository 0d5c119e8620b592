import { MINUTE } from '../../domain/clock.ts';
import { PACE, type ConnectorContext } from '../connector.ts';

/** This part of a minute's requests may leave at once, which keeps a small sync quick. */
const BURST_SHARE = 0.1;
/** Enough for the field lists of a large account, while a person waits at the connect screen. */
const TRIAL_BURST_SHARE = 0.5;

interface Allowance {
  /** Below zero when requests are waiting for their turn. */
  readonly left: number;
  readonly at: number;
}

/** Waits until one more request fits, so that no minute holds more than `perMinute`. */
export async function awaitTurn(
  { clock, memory, signal, isTrial }: ConnectorContext,
  perMinute: number,
): Promise<void> {
  const burst = Math.ceil(perMinute * (isTrial ? TRIAL_BURST_SHARE : BURST_SHARE));
  const gap = MINUTE / Math.max(1, perMinute - burst);
  const now = clock.now();
  const before = (memory.get(PACE) as Allowance | undefined) ?? { left: burst, at: now };
  // A clock that was set back earns nothing, and costs nothing.
  const left = Math.min(burst, before.left + Math.max(0, now - before.at) / gap) - 1;
  memory.set(PACE, { left, at: now });
  if (left < 0) await clock.sleep(Math.ceil(-left * gap), signal);
}
