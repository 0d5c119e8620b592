import { HOUR } from '../../src/domain/clock.ts';
import { startKizenSandbox } from '../../src/sandbox/kizen/index.ts';
import { answerParent } from './child.ts';
import type { SandboxJob, Served } from './sandbox.ts';

await answerParent(async ({ timelineEntries = 0, ...options }: SandboxJob): Promise<Served> => {
  const { url, secrets, logged } = await startKizenSandbox(options);
  const history = logged.list();
  const company = history[0]?.links.find(({ object }) => object === 'companies');
  if (!company) throw new Error('The sandbox is too small to have a history.');
  const held = history.filter(({ links }) => links.some(({ id }) => id === company.id)).length;
  for (let entry = held; entry < timelineEntries; entry++) {
    logged.add({
      type: entry % 3 === 0 ? 'site_visit' : 'phone_call',
      links: [company],
      notes: history[entry % history.length]?.notes ?? '',
      loggedAt: new Date(Date.now() - 5 * entry * HOUR).toISOString(),
    });
  }
  return { url, secrets: { ...secrets }, busyCompanyId: company.id };
});
