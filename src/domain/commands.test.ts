import { expect, test } from 'vitest';
import { accelerator, commandPressed, COMMANDS, keyCaps } from './commands.ts';

const NONE = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };
const pressed = (key: string, code: string, held: object, isMac = false) =>
  commandPressed({ ...NONE, key, code, ...held }, isMac)?.id;
const command = (id: string) => COMMANDS.find((it) => it.id === id);

test('no two commands share an id or keys', () => {
  const lists = [false, true].map((isMac) => COMMANDS.map((it) => keyCaps(it, isMac).join()));
  for (const list of [...lists, COMMANDS.map(({ id }) => id)]) {
    expect(list.filter((item, index) => item && list.indexOf(item) !== index)).toEqual([]);
  }
});

test('the modifier is Ctrl, or ⌘ on a Mac, and must match exactly', () => {
  expect(pressed('k', 'KeyK', { ctrlKey: true })).toBe('palette');
  expect(pressed('k', 'KeyK', { metaKey: true }, true)).toBe('palette');
  expect(pressed('k', 'KeyK', { ctrlKey: true }, true)).toBeUndefined();
  expect(pressed('k', 'KeyK', { ctrlKey: true, altKey: true })).toBeUndefined();
  expect(pressed('S', 'KeyS', { ctrlKey: true, shiftKey: true })).toBe('sync');
  expect(pressed('s', 'KeyS', {})).toBeUndefined();
});

test('⌥← stays a Mac’s way to move by a word', () => {
  expect(pressed('ArrowLeft', 'ArrowLeft', { altKey: true })).toBe('back');
  expect(pressed('ArrowLeft', 'ArrowLeft', { altKey: true }, true)).toBeUndefined();
  expect(pressed('[', 'BracketLeft', { metaKey: true }, true)).toBe('back');
});

test('keys work on Cyrillic, French and Dvorak layouts', () => {
  expect(pressed('л', 'KeyK', { ctrlKey: true })).toBe('palette');
  expect(pressed('&', 'Digit1', { ctrlKey: true })).toBe('today');
  expect(pressed('k', 'KeyV', { ctrlKey: true })).toBe('palette');
  expect(pressed('t', 'KeyK', { ctrlKey: true })).toBeUndefined();
});

test('a Mac’s menu is given no bare key', () => {
  expect(accelerator(command('back'), false)).toBe('Alt+Left');
  expect(accelerator(command('palette'), true)).toBe('CmdOrCtrl+K');
  expect(accelerator(command('edit'), true)).toBeUndefined();
});
