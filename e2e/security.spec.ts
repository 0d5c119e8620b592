import type { ElectronApplication, Page } from '@playwright/test';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outDir } from '../scripts/support/paths.ts';
import { expect, test as base } from './support/fixtures.ts';

/** `outside` stands for the rest of the world, and records whatever reaches it. */
const test = base.extend<{ outside: { url: string; requests: string[] } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern.
  outside: async ({}, use) => {
    const requests: string[] = [];
    const server = createServer((request, response) => {
      requests.push(request.url ?? '');
      response.setHeader('Access-Control-Allow-Origin', '*').end('outside');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests });
    server.close().closeAllConnections();
  },
});

/** Records the links that the app hands to the operating system, instead of opening them. */
async function recordOpenedLinks(app: ElectronApplication) {
  const opened = await app.evaluateHandle(({ shell }) => {
    const links: string[] = [];
    shell.openExternal = async (link) => void links.push(link);
    return links;
  });
  return () => opened.jsonValue();
}

function clickLink(page: Page, href: string, target: string) {
  return page.evaluate(
    (attributes) => Object.assign(document.createElement('a'), attributes).click(),
    { href, target },
  );
}

test('the window is sandboxed, and sees nothing but the bridge', async ({ launch }) => {
  const { app, page } = await launch();

  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  });
  expect(await page.evaluate(() => Object.keys(window.satchel))).toEqual(['call', 'onEvent']);
  expect(
    await page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in window)),
  ).toEqual([]);
});

test('markup that reaches the page runs no script', async ({ launch }) => {
  const { page } = await launch();

  const blocked = await page.evaluateHandle(() => {
    const kinds: string[] = [];
    document.addEventListener('securitypolicyviolation', (event) => {
      kinds.push(`${event.effectiveDirective} ${event.blockedURI}`);
    });
    const code = 'window.ran = true';
    document.body.append(Object.assign(document.createElement('script'), { text: code }));
    document.body.insertAdjacentHTML('beforeend', `<img src="missing.png" onerror="${code}">`);
    document.body.insertAdjacentHTML('beforeend', '<style>body { display: none }</style>');
    setTimeout(code);
    return kinds;
  });

  await expect
    .poll(() => blocked.jsonValue())
    .toEqual(
      expect.arrayContaining([
        'script-src-elem inline',
        'script-src-attr inline',
        'script-src eval',
        'style-src-elem inline',
      ]),
    );
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
});

test('the page loads nothing remote and no file from the disk', async ({
  launch,
  outside,
  dataDir,
}) => {
  const picture = join(dataDir, 'private.svg');
  await writeFile(picture, '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>');
  const { app, page } = await launch();

  for (const address of [`${outside.url}/tracker`, pathToFileURL(picture).href]) {
    const outcomes = await page.evaluate((src) => {
      const load = (tag: string, attributes: object) =>
        new Promise((onload, onerror) => {
          const element = document.createElement(tag);
          document.body.append(Object.assign(element, attributes, { onload, onerror }));
        });
      return Promise.allSettled([
        fetch(src),
        load('img', { src }),
        load('script', { src }),
        load('link', { rel: 'stylesheet', href: src }),
      ]).then((results) => results.map((result) => result.status));
    }, address);
    expect(outcomes).toEqual(['rejected', 'rejected', 'rejected', 'rejected']);
  }

  // The window's session refuses too, where no content policy applies.
  const direct = app.evaluate(({ session }, url) => session.defaultSession.fetch(url), outside.url);
  await expect(direct).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
  expect(outside.requests).toEqual([]);
});

for (const target of ['_blank', '_self']) {
  test(`only https, mailto and tel links leave the app (${target})`, async ({
    launch,
    outside,
    dataDir,
  }) => {
    const { app, page } = await launch();
    const openedLinks = await recordOpenedLinks(app);
    await page.evaluate(() => Object.assign(window, { samePage: true }));
    const refused = [outside.url, pathToFileURL(dataDir).href, 'other:x', 'app://satchel/x.html'];
    const allowed = [
      `${outside.url.replace('http', 'https')}/`,
      'mailto:a@b.test',
      'tel:+15550100',
    ];

    for (const link of refused) await clickLink(page, link, target);
    for (const [index, link] of allowed.entries()) {
      await clickLink(page, link, target);
      await expect.poll(openedLinks).toEqual(allowed.slice(0, index + 1));
    }

    expect(await page.evaluate(() => 'samePage' in window)).toBe(true);
    expect(app.windows()).toHaveLength(1);
    expect(outside.requests).toEqual([]);
  });
}

test('the page is granted no permission, and no dictionary is fetched', async ({ launch }) => {
  const { app, page } = await launch();

  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  for (const name of ['geolocation', 'camera', 'microphone', 'clipboard-read']) {
    const state = await page.evaluate(
      async (name) => (await navigator.permissions.query({ name })).state,
      name,
    );
    expect(state, name).toBe('denied');
  }
  expect(await app.evaluate(({ session }) => session.defaultSession.isSpellCheckerEnabled())).toBe(
    process.platform !== 'linux',
  );
});

test('a call is answered only for the app’s own page', async ({ launch }) => {
  const { app, page } = await launch();
  const script = 'window.satchel.call("getSession")';

  const fromStranger = await app.evaluate(
    async ({ BrowserWindow }, { preload, script }) => {
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload } });
      await stranger.loadURL('data:text/html,stranger');
      const result = await stranger.webContents.executeJavaScript(script);
      stranger.destroy();
      return result;
    },
    { preload: join(outDir(), 'preload/index.cjs'), script },
  );

  expect(fromStranger.error.message).toBe("Only Satchel's own window may do this.");
  expect(await page.evaluate(script)).toMatchObject({
    ok: true,
    value: { state: 'empty' },
  });
});
