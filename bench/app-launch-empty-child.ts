// The baseline: a sandboxed window with one word in it, shown when it is ready as Satchel's is.
import { app, BrowserWindow } from 'electron';
import { join } from 'node:path';

app.setPath('userData', join(process.env.SATCHEL_DATA_DIR ?? '', 'empty-window'));

void app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1280, height: 800, show: false });
  window.once('ready-to-show', () => window.show());
  return window.loadURL('data:text/html,<p>Empty</p>');
});
