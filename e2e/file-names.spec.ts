import { expect, test } from './support/fixtures.ts';
import { button, goTo, status } from './support/steps.ts';

test('the save dialog suggests the name of what is saved', async ({ launch }) => {
  const { app, page } = await launch({ demo: true });
  const suggested = await app.evaluateHandle(({ dialog }) => {
    const names: string[] = [];
    Object.assign(dialog, {
      showSaveDialog: async (_window: unknown, { defaultPath }: { defaultPath: string }) => {
        names.push(defaultPath);
        return { canceled: true };
      },
    });
    return names;
  });
  const expectName = (name: string) =>
    expect.poll(() => suggested.evaluate((names) => names.at(-1))).toBe(name);
  const exportAs = async (format: string) => {
    await button(page, 'Export').click();
    await page.getByRole('menuitem', { name: format }).click();
  };
  await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });

  await button(page, 'Export .ics').click();
  await expectName('Agenda (Mine).ics');

  await goTo(page, 'Open pipeline');
  await exportAs('Excel');
  await expectName('Open pipeline.xlsx');

  await button(page, 'Report').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Reports');
  await exportAs('CSV');
  await expectName('Deals report.csv');
});
