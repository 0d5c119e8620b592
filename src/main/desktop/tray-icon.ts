import type { Status } from '../../engine/views.ts';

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
  const distances = strokes.map(([x1, y1, x2, y2]) => {
    const [dx, dy] = [x2 - x1, y2 - y1];
    const along = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)));
    return Math.hypot(x - x1 - along * dx, y - y1 - along * dy);
  });
  return Math.min(...distances);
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
  const pixels = Array.from({ length: size * size }, (_, index) => {
    const [x, y] = [((index % size) + 0.5) / scale, (Math.floor(index / size) + 0.5) / scale];
    const [bag, ink] = [cover(distanceToBag(x, y)), cover(distanceTo(mark, x, y) - 1)];
    if (isStencil) return [0, 0, 0, 255 * bag * (1 - ink)];
    const channel = (shift: number): number =>
      (((rgb >> shift) & 255) * (1 - ink) + 255 * ink) * bag;
    return [channel(0), channel(8), channel(16), 255 * bag];
  });
  return Buffer.from(pixels.flat().map(Math.round));
}
