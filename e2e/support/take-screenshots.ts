// Usage: npm run screenshot -- FOLDER [ROUTE...] [--dark] [--no-demo] [--wait-for TEXT]
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launchApp } from './launch.ts';

/** Time for a screen's queries and transitions to finish. */
const SETTLE_MS = 2000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  allowNegative: true,
  options: {
    dark: { type: 'boolean', default: false },
    demo: { type: 'boolean', default: true },
    'wait-for': { type: 'string' },
  },
});
const [folder = 'out/screenshots', ...routes] = positionals;
const colorScheme = values.dark ? 'dark' : 'light';

const dataDir = await mkdtemp(join(tmpdir(), 'satchel-screenshots-'));
const { app, page } = await launchApp(dataDir, { demo: values.demo, colorScheme });
try {
  page.on('pageerror', (error) => console.error(error));
  if (values['wait-for']) await page.getByText(values['wait-for']).first().waitFor();
  for (const route of routes.length > 0 ? routes : ['/']) {
    await page.evaluate((hash) => (location.hash = hash), route);
    await page.waitForTimeout(SETTLE_MS);
    const name = route.match(/\w+/g)?.join('-') ?? 'start';
    const path = resolve(folder, `${name}-${colorScheme}.png`);
    await page.screenshot({ path });
    console.log(path);
  }
} finally {
  await app.close();
  await rm(dataDir, { recursive: true, force: true });
}
