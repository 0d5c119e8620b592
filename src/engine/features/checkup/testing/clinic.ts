import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Checkup, Outcome } from '../../../../domain/checkup.ts';
import { startComindSandbox } from '../../../../sandbox/comind/index.ts';
import { startKizenSandbox } from '../../../../sandbox/kizen/index.ts';
import { startQActionSandbox } from '../../../../sandbox/qaction/index.ts';
import { startTeambridgeSandbox } from '../../../../sandbox/teambridge/index.ts';
import { skippingClock } from '../../../../testing/clocks.ts';
import { openLaptop } from '../../../../testing/laptop.ts';

const STARTS = {
  kizen: startKizenSandbox,
  teambridge: startTeambridgeSandbox,
  comind: startComindSandbox,
  qaction: startQActionSandbox,
};

export type PlatformId = keyof typeof STARTS;
export const PLATFORM_IDS = Object.keys(STARTS) as PlatformId[];

/** A laptop connected to a small sandbox. Nothing is pulled yet. */
export async function clinic<Id extends PlatformId>(
  platform: Id,
  options: Parameters<(typeof STARTS)[Id]>[0] = {},
  extraSettings = {},
) {
  const clock = skippingClock();
  const started = await STARTS[platform]({ size: 60, now: clock.now, ...options });
  const sandbox = started as Awaited<ReturnType<(typeof STARTS)[Id]>>;
  onTestFinished(() => sandbox.stop());
  const laptop = openLaptop(clock);
  const { url, secrets } = sandbox;
  const settings = { ...('settings' in sandbox && sandbox.settings), ...extraSettings };
  const access = { platform, url, secrets, settings, name: 'Canary line' };
  const { id: connectionId } = await laptop.api.addConnection(access);
  return {
    sandbox,
    laptop,
    clock,
    connectionId,
    check() {
      sandbox.requests.length = 0;
      return laptop.api.checkConnection({ connectionId });
    },
    async savedPage() {
      const path = join(laptop.dir, 'page.txt');
      await laptop.api.saveCheckup({ connectionId, path });
      return readFileSync(path, 'utf8');
    },
    /** Changes the JSON of the sandbox's successful replies on these paths. */
    rewrite: (path: RegExp, change: (body: never) => unknown) =>
      sandbox.intercept({ path }, async (_request, proceed) => {
        const reply = await proceed();
        if (!reply.ok || !reply.headers.get('content-type')?.includes('json')) return reply;
        const body = (await reply.json()) as never;
        return Response.json(change(body) ?? body);
      }),
  };
}

export const idsWith = ({ checks }: Checkup, wanted: Outcome) =>
  checks.filter(({ outcome }) => outcome === wanted).map(({ id }) => id);

export const resultOf = ({ checks }: Checkup, wanted: string) =>
  checks.find(({ id }) => id === wanted);
