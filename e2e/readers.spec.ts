import { expect, test } from './support/fixtures.ts';

test('searches are answered while the engine is held up', async ({ launch }) => {
  test.skip(process.platform === 'win32', 'Windows has no signal that pauses a process.');
  const { app, page } = await launch({ demo: true });
  const findsSome = () =>
    page.evaluate(async () => {
      const result = await window.satchel.call('search', { text: 'a', limit: 1 });
      return result.ok && result.value.length === 1;
    });
  await expect.poll(findsSome, { timeout: 60_000 }).toBe(true);
  const processes = await app.evaluate(({ app }) => app.getAppMetrics());
  const { pid } = processes.find(({ name }) => name === 'Satchel engine');

  process.kill(pid, 'SIGSTOP');
  try {
    // Until the reader thread has started, a search still goes to the engine and stays there.
    const atOnce = () => Promise.race([findsSome().catch(() => false), page.waitForTimeout(1000)]);
    await expect.poll(atOnce, { timeout: 30_000 }).toBe(true);
  } finally {
    process.kill(pid, 'SIGCONT');
  }

  await page.evaluate(() => window.satchel.call('leaveDemo', undefined));
  expect(await findsSome()).toBe(false);
});
