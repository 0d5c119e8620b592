import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/folders.ts';
import { placeWindow, readWindowState } from './window-state.ts';

const box = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const laptop = box(0, 30, 1440, 870);
const monitor = box(-2560, 0, 2560, 1440);

test.each([
  ['a first window is centred', undefined, [laptop], box(80, 65, 1280, 800)],
  [
    'one on a second screen stays',
    box(-2000, 90, 1800, 1200),
    [laptop, monitor],
    box(-2000, 90, 1800, 1200),
  ],
  ['one whose screen is gone shrinks onto the first', box(-2000, 90, 1800, 1200), [laptop], laptop],
  ['one over the edge moves in', box(1400, -200, 1000, 600), [laptop], box(440, 30, 1000, 600)],
  ['a tiny one grows', box(10, 40, 5, 5), [laptop], box(10, 40, 880, 560)],
])('%s', (_name, saved, screens, placed) => {
  expect(placeWindow(saved, laptop, screens)).toEqual(placed);
});

test.each(['{"bounds":', '{"bounds":{"x":"left"}}'])('a damaged file is ignored: %s', (text) => {
  const dir = scratchFolder();
  writeFileSync(join(dir, 'window.json'), text);
  expect(readWindowState(dir)).toBeNull();
});
