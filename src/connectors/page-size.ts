import { RemoteError } from '../domain/errors.ts';
import type { PageRequest } from './connector.ts';

/** A server that cannot send this many rows in time is not helped by a smaller page. */
export const SMALLEST_PAGE = 5;

export type Paging = Pick<PageRequest, 'token' | 'halvings'>;

/** How many rows to ask for, on a platform whose pages usually hold `usual`. */
export function pageSize(usual: number, { halvings = 0 }: Paging): number {
  return Math.max(Math.floor(usual / 2 ** halvings), Math.min(usual, SMALLEST_PAGE));
}

export interface NumberedPage {
  readonly number: number;
  readonly size: number;
  /** The token of the following page, once this one has come with so many rows. */
  next(rows: number): string;
}

/**
 * The page to ask for, where pages are numbered from `first`. A number means nothing without its
 * size, so a token also holds the size asked for and the rows received, unless both are `usual`.
 */
export function numberedPage(usual: number, request: Paging, first = 0): NumberedPage {
  const parts = /^(\d+)(?:\/(\d+)\/(\d+))?$/.exec(request.token ?? String(first));
  if (!parts) {
    throw new RemoteError('refused', 'Satchel lost its place in a list. Sync again to reread it.');
  }
  const [, page, asked = usual, received = usual] = parts;
  const size = pageSize(usual, request);
  const pagesRead = Number(page) - first;
  // A server may cap its pages silently. Counting the rows it sent can repeat some, but skips none.
  const index =
    size === Number(asked) ? pagesRead : Math.floor((pagesRead * Number(received)) / size);
  const number = first + index;
  return {
    number,
    size,
    next: (rows) =>
      size === usual && rows === usual ? String(number + 1) : `${number + 1}/${size}/${rows}`,
  };
}

/** This takes a page of 1,000 rows down to 31. */
const MAX_HALVINGS = 5;

const GATEWAY_TIMEOUT = 504;

function tookTooLong(error: unknown): boolean {
  return (
    error instanceof RemoteError &&
    (error.code === 'timeout' ||
      (error.status === GATEWAY_TIMEOUT && error.retryAfterMs === undefined))
  );
}

type PageReader = <T>(read: (halvings: number) => Promise<T>) => Promise<T>;

interface Halving {
  /** How often the page is halved to begin with. */
  readonly from?: number;
  readonly onHalve?: (halvings: number) => void;
  /** A server that has sent nothing yet is taken for a dead link, which is given up at once. */
  readonly hasAnswered?: () => boolean;
}

/** Reads the pages of one listing. A page that takes too long is halved, and so are those after it. */
export function halvingSlowPages({ from = 0, onHalve, hasAnswered }: Halving): PageReader {
  let halvings = from;
  return async (read) => {
    for (;;) {
      try {
        return await read(halvings);
      } catch (error) {
        if (!tookTooLong(error) || halvings >= MAX_HALVINGS || hasAnswered?.() === false)
          throw error;
        // If the smallest page fails too, size is not the cause, and the listing ends here.
        await read(Infinity);
        halvings += 1;
        onHalve?.(halvings);
      }
    }
  };
}
