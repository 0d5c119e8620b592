import keytar from 'keytar';
import { contentsOf } from '../src/testing/folders.ts';
import { startKizenSandbox } from '../src/sandbox/kizen/index.ts';
import { expect, test } from './support/fixtures.ts';
import { connect, goTo, item, openRecord, schedule, status } from './support/steps.ts';

const CUSTOMER = 'Taquería El Farolero';
const NOTE = 'Bring the winter price list';

test('work scheduled offline survives a restart and arrives exactly once', async ({
  launch,
  dataDir,
}) => {
  const sandbox = await startKizenSandbox({ size: 200, maxPageSize: 25 });
  const arrived = () => sandbox.scheduled.list().filter(({ note }) => note === NOTE);
  let { page } = await launch();
  const timeline = () => page.getByRole('region', { name: 'Timeline' });

  await test.step('connect, pull several pages and open a timeline', async () => {
    await connect(page, sandbox);
    const pages = sandbox.requests.filter(({ path }) => path.endsWith('/search'));
    expect(pages.length).toBeGreaterThanOrEqual(200 / 25);
    await openRecord(page, CUSTOMER);
    await expect(timeline().getByRole('region', { name: 'History' })).toContainText('Site Visit');
  });

  await test.step('schedule with the server stopped', async () => {
    await sandbox.stop();
    await schedule(page, NOTE);
    await expect(item(timeline(), NOTE)).toContainText('Pending');
    await expect(status(page)).toContainText('Offline · 1 change waiting');
    await goTo(page, 'Today');
    await expect(item(page, NOTE)).toContainText('Pending');
  });

  await test.step('quit, reopen offline and find it', async () => {
    ({ page } = await launch());
    await expect(item(page, NOTE)).toContainText('Pending');
    await openRecord(page, CUSTOMER);
    await expect(item(timeline(), NOTE)).toContainText('Pending');
    expect(arrived()).toEqual([]);
  });

  await test.step('start the server, and it arrives unaided', async () => {
    await sandbox.start();
    await expect(status(page)).toContainText('Up to date', { timeout: 60_000 });
    await expect(item(timeline(), NOTE)).toHaveCount(1);
    await expect(item(timeline(), NOTE)).not.toContainText('Pending');
    const customer = sandbox.records.list('companies').find(({ title }) => title === CUSTOMER);
    expect(arrived()).toMatchObject([{ links: [{ id: customer?.id }] }]);
  });

  await test.step('the API key is in the keychain, and nothing readable is on disk', async () => {
    const { apiKey } = sandbox.secrets;
    const stored = await keytar.findCredentials('Satchel');
    expect(stored.some(({ password }) => password.includes(apiKey))).toBe(true);
    const files = Object.entries(contentsOf(dataDir));
    expect(files.map(([path]) => path).join()).toMatch(/journal\.db.*mirror\.db/);
    for (const text of [apiKey, 'El Farolero', 'farolero', NOTE]) {
      const forms = [text, Buffer.from(text, 'utf16le').toString('latin1')];
      const holding = files.filter(([, bytes]) => forms.some((form) => bytes.includes(form)));
      expect(
        holding.map(([path]) => path),
        text,
      ).toEqual([]);
    }
  });
  await sandbox.stop();
});
