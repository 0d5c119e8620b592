import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { startAxe } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import { button, connect, fillSecrets, goTo, status, toggleOffline } from './support/steps.ts';

const COUNT = 30;

test('a long outbox shows what needs the user, then a page of lines', async ({ launch }) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill' });
    const { page } = await launch();
    const schedule = (count: number) =>
      page.evaluate(
        async ([count, id]) => {
          const [{ id: connectionId }] = (await window.satchel.call('listConnections')).value;
          for (let n = 0; n < count; n++) {
            const due = new Date(Date.UTC(2031, 0, 1 + n, 10)).toISOString();
            const visit = { type: 'Site Visit', due, note: `Visit ${n}`, links: [{ id }] };
            await window.satchel.call('scheduleActivity', { connectionId, ...visit });
          }
        },
        [count, id] as const,
      );
    await connect(page, sandbox);
    const check = await startAxe(page);
    await goTo(page, 'Outbox');
    sandbox.fault('refuse-400');
    await schedule(1);
    const attention = page.getByRole('region', { name: 'Needs your attention' });
    await expect(button(attention, 'Retry')).toBeVisible();
    await toggleOffline(page);
    await expect(status(page)).toContainText(/offline/i);
    await schedule(COUNT);

    const waiting = page.getByRole('region', { name: 'Waiting to be sent' });
    await expect(waiting.getByRole('listitem')).toHaveCount(25);
    await expect(button(waiting, 'Discard')).toHaveCount(0);
    await check('outbox-long', button(waiting, 'Last page'));
    await button(waiting, 'Last page').press('Enter');
    await expect(waiting.getByRole('status')).toContainText(`–${COUNT}`);
    await waiting
      .getByRole('button', { name: /^Details of/ })
      .last()
      .press('Enter');
    await expect(waiting).toContainText(`Visit ${COUNT - 1}`);
    await check('outbox-long-opened', button(waiting, 'Discard'));
    await button(waiting, 'Discard').click();
    await expect(waiting.getByRole('status')).toContainText(`–${COUNT - 1}`);

    await test.step('a colleague’s credentials ask before they send it all', async () => {
      sandbox.intercept({ path: '/auth/bootstrap' }, async (_request, proceed) => {
        const { business } = await (await proceed()).json();
        return Response.json({ business, team: { id: 'other', display_name: 'Ola Berg' } });
      });
      await goTo(page, 'Settings');
      await button(page, 'Replace credentials').click();
      await fillSecrets(page, sandbox);
      await button(page, 'Test and save').click();
      await check('other-user', page.getByText(`${COUNT} unsent changes by`));
      await button(page, 'Replace and send').click();
      await expect(page.getByText('The new credentials work')).toBeVisible();
    });
  } finally {
    await sandbox.stop();
  }
});
