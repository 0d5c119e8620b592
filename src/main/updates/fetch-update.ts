import type * as Updater from 'electron-updater';

/**
 * The installer starts at Electron's `quit` event, which follows the engine's closing. Never call
 * `quitAndInstall`: it starts the installer first.
 */
export async function fetchUpdate(feed: string): Promise<string | null> {
  const loaded: typeof Updater & { readonly default?: typeof Updater } =
    await import('electron-updater');
  const { autoUpdater } = loaded.default ?? loaded;
  autoUpdater.logger = null;
  autoUpdater.disableWebInstaller = true;
  autoUpdater.autoInstallOnAppQuit = true;
  // A redirect, or a file's address in the feed, must not lead away from https.
  autoUpdater.netSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !url.startsWith('https://') });
  });
  autoUpdater.setFeedURL({ provider: 'generic', url: feed, useMultipleRangeRequest: false });
  const found = await autoUpdater.checkForUpdates();
  if (!found?.isUpdateAvailable) return null;
  await found.downloadPromise;
  return found.updateInfo.version;
}
