import { basename } from 'node:path';
import { BrowserWindow, clipboard, dialog, type MessageBoxOptions } from 'electron';
import { toProblem } from '../domain/errors.ts';
import { saveChosenFile, type FileDialog } from '../engine/index.ts';
import { withExtension } from './save-path.ts';
import type { Dialogs } from './window-calls.ts';

const KEY_ADVICE =
  'It opens your records if the keychain or passphrase is lost. Keep it away from this computer. It is shown only now, and any earlier key no longer works.';
const KEY_BUTTONS = ['Copy', 'Save…', 'Done'];
const KEY_FILE: FileDialog = {
  kind: 'save',
  title: 'Save recovery key',
  name: 'Satchel recovery key',
  extensions: ['txt'],
};

/** Asks before something is lost. Enter and Escape both give the safe answer. */
export async function userAgrees(
  question: Pick<MessageBoxOptions, 'title' | 'message' | 'detail' | 'buttons'>,
  safeAnswer: number,
): Promise<boolean> {
  const safe = { defaultId: safeAnswer, cancelId: safeAnswer };
  const { response } = await ask({ ...question, ...safe, type: 'warning', noLink: true });
  return response !== safeAnswer;
}

function mayReplace(path: string): Promise<boolean> {
  const message = `“${basename(path)}” already exists in that folder.`;
  return userAgrees({ title: 'Replace the file?', message, buttons: ['Replace', 'Cancel'] }, 1);
}

async function choosePath({ kind, title, name, extensions }: FileDialog): Promise<string | null> {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return null;
  const filters = extensions?.map((type) => ({ name: type.toUpperCase(), extensions: [type] }));
  if (kind === 'save') {
    const defaultPath = [name, extensions?.[0]].filter(Boolean).join('.');
    const chosen = await dialog.showSaveDialog(window, { title, filters, defaultPath });
    return chosen.canceled ? null : withExtension(chosen.filePath, extensions?.[0], mayReplace);
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    filters,
    properties: [kind === 'open' ? 'openFile' : 'openDirectory'],
  });
  return filePaths[0] ?? null;
}

/** Gives what to tell the user. */
async function saveKey(key: string): Promise<string> {
  const path = await choosePath(KEY_FILE);
  if (path === null) return '';
  return saveChosenFile(path, `${key}\n`).then(
    () => 'Saved.',
    (error: unknown) => toProblem(error).message,
  );
}

function ask(box: MessageBoxOptions): Promise<{ readonly response: number }> {
  const [window] = BrowserWindow.getAllWindows();
  return window ? dialog.showMessageBox(window, box) : dialog.showMessageBox(box);
}

async function showWebhookAddress(address: string): Promise<void> {
  const advice = address.startsWith('https:')
    ? 'Paste it into the platform.'
    : 'This reaches only your own network. Set “Public address” in Settings to get one for the platform.';
  const { response } = await ask({
    title: 'Webhook address',
    message: address,
    detail: `${advice} Treat it as a password.`,
    buttons: ['Copy', 'Close'],
    cancelId: 1,
    noLink: true,
  });
  if (response === 0) await clipboard.writeText(address);
}

async function showRecoveryKey(key: string, outcome = ''): Promise<void> {
  const box: MessageBoxOptions = {
    title: 'Your recovery key',
    message: key,
    detail: `${KEY_ADVICE}\n\n${outcome}`.trim(),
    buttons: KEY_BUTTONS,
    cancelId: KEY_BUTTONS.indexOf('Done'),
    noLink: true,
  };
  const { response } = await ask(box);
  if (KEY_BUTTONS[response] === 'Copy') {
    await clipboard.writeText(key);
    await showRecoveryKey(key, 'Copied.');
  } else if (KEY_BUTTONS[response] === 'Save…') await showRecoveryKey(key, await saveKey(key));
}

export const nativeDialogs: Dialogs = {
  choosePath,
  showSecret: { 'recovery-key': showRecoveryKey, 'webhook-address': showWebhookAddress },
};
