import { shell, type Session, type WebContents } from 'electron';
import { DEVELOPMENT_POLICY } from './content-policy.ts';
import { externalLink, windowMayLoad } from './urls.ts';

function openOutside(address: string): void {
  const link = externalLink(address);
  if (link === undefined) return;
  shell.openExternal(link).catch(() => {
    console.error('No program on this computer opened the link.');
  });
}

/** Keeps a window on its page. Routing by the address's hash is not navigation. */
export function confineContents(contents: WebContents): void {
  contents.setWindowOpenHandler(({ url }) => {
    openOutside(url);
    return { action: 'deny' };
  });
  contents.on('will-frame-navigate', (event) => {
    const isReload = event.isMainFrame && event.url === contents.getURL();
    if (isReload) return;
    event.preventDefault();
    if (event.isMainFrame) openOutside(event.url);
  });
  contents.on('will-attach-webview', (event) => {
    event.preventDefault();
  });
}

/** Grants the window no permission and no network, whatever its content policy says. */
export function confineSession(session: Session, page: string): void {
  session.setPermissionCheckHandler(() => false);
  session.setPermissionRequestHandler((_contents, _permission, decide) => {
    decide(false);
  });
  session.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !windowMayLoad(url, page) });
  });
  if (process.platform === 'linux') {
    // There the spell checker downloads its dictionaries from Google.
    session.setSpellCheckerLanguages([]);
    session.setSpellCheckerEnabled(false);
  }
}

export function protectDevServer(session: Session, devServer: string): void {
  const urls = [`${new URL(devServer).origin}/*`];
  session.webRequest.onHeadersReceived({ urls }, ({ responseHeaders }, decide) => {
    decide({
      responseHeaders: { ...responseHeaders, 'Content-Security-Policy': [DEVELOPMENT_POLICY] },
    });
  });
}
