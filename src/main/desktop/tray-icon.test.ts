import { expect, test } from 'vitest';
import { drawTrayIcon } from './tray-icon.ts';

test('each state differs in shape, so it reads without colour', () => {
  const tones = ['ok', 'busy', 'offline', 'warning'] as const;
  const stencils = tones.map((tone) => drawTrayIcon(tone, 16, true));
  expect(stencils.map(({ length }) => length)).toEqual(Array(4).fill(16 * 16 * 4));
  expect(new Set(stencils.map((pixels) => pixels.toString('hex'))).size).toBe(4);
});
