import type { Status } from '../../engine/index.ts';

type Tone = Status['tone'];
/** A line with round ends, on a grid of 16 by 16. */
type Stroke = readonly [x1: number, y1: number, x2: number, y2: number];

const HANDLE: readonly Stroke[] = [
  [5.5, 4, 5.9, 1.6],
  [5.9, 1.6, 10.1, 1.6],
  [10.1, 1.6, 10.5, 4],
];

/** Each state has its own mark, so that it reads without colour. */
const LOOKS: Readonly<Record<Tone, { readonly rgb: number; readonly mark: readonly Stroke[] }>> = {
  ok: {
    rgb: 0x1f9483,
    mark: [
      [5, 9.7, 7.1, 11.8],
      [7.1, 11.8, 11, 7.4],
    ],
  },
  busy: {
    rgb: 0x3b82d6,
    mark: [
      [4.4, 9.5, 4.6, 9.5],
      [7.9, 9.5, 8.1, 9.5],
      [11.4, 9.5, 11.6, 9.5],
    ],
  },
  offline: { rgb: 0x80838a, mark: [[5, 9.5, 11, 9.5]] },
  warning: {
    rgb: 0xd9730d,
    mark: [
      [8, 6.6, 8, 9.6],
      [8, 12.5, 8, 12.6],
    ],
  },
};

function distanceTo(strokes: readonly Stroke[], x: number, y: number): number {
  let nearest = Infinity;
  for (const stroke of strokes) {
    const dx = stroke[2] - stroke[0];
    const dy = stroke[3] - stroke[1];
    const fromX = x - stroke[0];
    const fromY = y - stroke[1];
    const along = Math.max(0, Math.min(1, (fromX * dx + fromY * dy) / (dx * dx + dy * dy)));
    nearest = Math.min(nearest, Math.hypot(fromX - along * dx, fromY - along * dy));
  }
  return nearest;
}

function distanceToBag(x: number, y: number): number {
  const body = Math.hypot(Math.max(0, Math.abs(x - 8) - 4.5), Math.max(0, Math.abs(y - 9.5) - 3));
  return Math.min(body - 2.5, distanceTo(HANDLE, x, y) - 0.7);
}

/** A satchel with the state's mark, as premultiplied BGRA. A stencil has the mark cut out. */
export function drawTrayIcon(tone: Tone, size: number, isStencil: boolean): Buffer {
  const { rgb, mark } = LOOKS[tone];
  const scale = size / 16;
  const cover = (distance: number): number => Math.max(0, Math.min(1, 0.5 - distance * scale));
  const pixels = new Uint8ClampedArray(size * size * 4);
  // No array is made per pixel: that would add a tenth of a second to each launch.
  for (let index = 0; index < size * size; index++) {
    const x = ((index % size) + 0.5) / scale;
    const y = (Math.floor(index / size) + 0.5) / scale;
    const bag = cover(distanceToBag(x, y));
    const ink = cover(distanceTo(mark, x, y) - 1);
    pixels[index * 4 + 3] = 255 * bag * (isStencil ? 1 - ink : 1);
    if (isStencil) continue;
    for (let channel = 0; channel < 3; channel++) {
      pixels[index * 4 + channel] = (((rgb >> (channel * 8)) & 255) * (1 - ink) + 255 * ink) * bag;
    }
  }
  return Buffer.from(pixels.buffer);
}
