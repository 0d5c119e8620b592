import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

export const SMALLEST = { width: 880, height: 560 } as const;
const USUAL = { width: 1280, height: 800 } as const;
const FILE = 'window.json';

const boxSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() });
const stateSchema = z.object({ bounds: boxSchema, maximized: z.boolean() });

type Box = Readonly<z.output<typeof boxSchema>>;
type WindowState = Readonly<z.output<typeof stateSchema>>;

/** Null until a window has been closed once, or if the file is unreadable. */
export function readWindowState(dataDir: string): WindowState | null {
  try {
    return stateSchema.parse(JSON.parse(readFileSync(join(dataDir, FILE), 'utf8')));
  } catch {
    return null;
  }
}

export function saveWindowState(dataDir: string, state: WindowState): void {
  try {
    writeFileSync(join(dataDir, FILE), JSON.stringify(state));
  } catch (error) {
    console.error('The window’s size could not be saved.', error);
  }
}

function overlap(a: Box, b: Box): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** Wholly on the screen that holds most of it, or in the middle of the primary one if none does. */
export function placeWindow(saved: Box | undefined, primary: Box, screens: readonly Box[]): Box {
  const [home] = saved
    ? screens
        .filter((screen) => overlap(screen, saved) > 0)
        .sort((a, b) => overlap(b, saved) - overlap(a, saved))
    : [];
  const area = home ?? primary;
  const fit = (side: 'width' | 'height'): number =>
    Math.max(SMALLEST[side], Math.min((saved ?? USUAL)[side], area[side]));
  const place = (axis: 'x' | 'y', room: number): number => {
    const offset = home && saved ? saved[axis] - area[axis] : Math.round(room / 2);
    return area[axis] + Math.max(0, Math.min(offset, room));
  };
  const [width, height] = [fit('width'), fit('height')];
  return { x: place('x', area.width - width), y: place('y', area.height - height), width, height };
}
