// The window loads from a scheme of its own. On file:// it could read any file on the disk.
import { protocol, type Session } from 'electron';
import { join } from 'node:path';
import { respondWithAppFile } from './app-files.ts';

const SCHEME = 'app';
export const APP_PAGE = `${SCHEME}://satchel/index.html`;

/** Must be called before Electron is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function serveApp(session: Session): void {
  const folder = join(import.meta.dirname, '../renderer');
  session.protocol.handle(SCHEME, (request) => respondWithAppFile(folder, request.url));
}
