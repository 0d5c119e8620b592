import { once } from 'node:events';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import {
  button,
  chooseAction,
  chooseDelivery,
  connect,
  goTo,
  item,
  openRecord,
  status,
} from './support/steps.ts';

test('a logged activity is held, survives a kill as a draft, and is sent', async ({
  launch,
}, info) => {
  test.slow();
  const sandbox = await startKizenSandbox({ size: 0 });
  try {
    const { id } = sandbox.records.add('companies', {
      name: 'Zephyr Mill',
      account_health: 3,
      delivery_notes: 'Send the **small truck** <img src=x>',
    });
    const links = [{ object: 'companies' as const, id }];
    const buyer = sandbox.records.add('client_client', {
      first_name: 'Inês',
      email: 'i@example.com',
    });
    const planned = sandbox.scheduled.add({
      type: 'site_visit',
      due: new Date().toISOString(),
      links: [...links, { object: 'client_client', id: buyer.id }],
    });
    const first = await launch();
    let { page } = first;
    const shot = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
    const choose = async (label: RegExp, name: string) => {
      await page.getByRole('dialog').getByRole('button', { name: label }).click();
      await page.getByRole('option', { name }).click();
    };
    await connect(page, sandbox);

    await test.step('held, copied, and cleared by a pull', async () => {
      await openRecord(page, 'Zephyr Mill');
      await expect(page.locator('.prose strong')).toHaveText('small truck');
      await expect(page.locator('.prose img')).toHaveCount(0);
      await expect(
        page.getByText('A file that you attach goes to the field “Agreements”.'),
      ).toBeVisible();
      await button(page, 'Log activity').press('l');
      await choose(/Type/, 'Phone Call');
      await page.getByRole('textbox', { name: 'Notes' }).fill('Asked for <prices>');
      await page.getByRole('textbox', { name: 'Minutes' }).fill('12');
      await page.keyboard.press('Control+Enter');
      await button(page, 'Done').click();
      const held = item(page.getByRole('region', { name: 'History' }), 'Asked for <prices>');
      await expect(held).toContainText('To do by hand');
      await button(held, 'Copy').press('Enter');
      await expect
        .poll(() => first.app.evaluate(({ clipboard }) => clipboard.readText()))
        .toMatch(/^Phone Call · Zephyr Mill\nTook place on .+\nMinutes: 12\nAsked for <prices>$/);
      await shot('held');
      await page.getByRole('radio', { name: 'Scheduled' }).click();
      await expect(held).toBeHidden();
      await goTo(page, 'Outbox');
      await expect(button(item(page, 'Log Phone Call'), 'Copy')).toBeVisible();
      await shot('outbox');
      expect(sandbox.logged.list()).toEqual([]);

      sandbox.logged.add({ type: 'phone_call', links, notes: 'Asked for &lt;prices&gt;' });
      sandbox.logged.acceptFromApi();
      await goTo(page, 'Settings');
      await button(page, 'Change delivery').click();
      await chooseDelivery(page, 'As a logged activity');
      await button(page, 'Test and save').click();
      await expect(status(page)).toContainText('Up to date');
      await shot('settings');
    });

    await test.step('a draft outlives a kill', async () => {
      await goTo(page, 'Today');
      await chooseAction(page, item(page, 'Site Visit'), 'Log and complete');
      await expect(page.getByRole('textbox', { name: 'Account Health' })).toHaveValue('3');
      await page.getByRole('textbox', { name: 'Account Health' }).fill('5');
      await choose(/Outcome/, 'Order Taken');
      await page.getByRole('textbox', { name: 'Notes' }).fill('Met the buyer');
      await expect
        .poll(() => page.evaluate(() => window.satchel.call('listDrafts', undefined)))
        .toMatchObject({ value: [{ note: 'Met the buyer' }] });
      const process = first.app.process();
      process.kill('SIGKILL');
      await once(process, 'exit');
      ({ page } = await launch({ colorScheme: 'dark' }));
      await expect(button(page, 'Continue Site Visit')).toBeVisible();
      await shot('today');
      await button(page, 'Continue Site Visit').click();
      await expect(page.getByRole('textbox', { name: 'Notes' })).toHaveValue('Met the buyer');
    });

    await test.step('sent, with the follow-up on offer', async () => {
      await button(page, 'Save activity').click();
      await expect(page.getByRole('alert')).toHaveText('Order Value is required.');
      await shot('form');
      await page.setViewportSize({ width: 880, height: 560 });
      await shot('form-small');
      await page.keyboard.type('$1,250.50');
      await page.keyboard.press('Enter');
      await expect(button(page, 'Schedule follow-up')).toBeFocused();
      await page.keyboard.press('Enter');
      await expect(page.getByRole('dialog', { name: 'Schedule activity' })).toContainText(
        /Inês.*Zephyr Mill/,
      );
      await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
      await expect(item(page, 'Site Visit')).toHaveCount(0);
      await expect
        .poll(() => sandbox.logged.list().slice(1))
        .toMatchObject([
          {
            scheduledId: planned.id,
            notes: '<p>Met the buyer</p>',
            values: { order_value: 1250.5 },
          },
        ]);
      expect(sandbox.records.get('companies', id)?.values.account_health).toBe(5);
      await openRecord(page, 'Zephyr Mill');
      await expect(item(page, 'Met the buyer')).toContainText('Order Taken');
      await shot('sent-small');
    });
  } finally {
    await sandbox.stop();
  }
});
