export const ROW_HEIGHT = 33;
/** Chromium lays out at most 33.5 million device pixels, and a zoomed, dense screen has five to one. */
const TALLEST = 6_000_000;

export interface ScrollScale {
  /** The height that the rows' container is given. */
  readonly height: number;
  /** The furthest the list can move, in the pixels of its rows. */
  readonly furthest: number;
  /** Row pixels for each pixel scrolled. Above 1 when the rows are too tall to lay out. */
  readonly ratio: number;
}

export function scrollScale(rows: number, viewport: number): ScrollScale {
  const full = rows * ROW_HEIGHT;
  const height = Math.min(full, TALLEST);
  const furthest = Math.max(0, full - viewport);
  return { height, furthest, ratio: full > height ? furthest / (height - viewport) : 1 };
}

/** The nearest offset at which the whole row is in view. */
export function offsetShowing(row: number, offset: number, viewport: number): number {
  return Math.min(row * ROW_HEIGHT, Math.max(offset, (row + 1) * ROW_HEIGHT - viewport));
}
