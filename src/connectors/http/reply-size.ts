import { getHeapStatistics } from 'node:v8';
import { MEGABYTE } from '../../domain/documents.ts';

export interface ReplyLimit {
  readonly bytes: number;
  /** Parsed, a value takes up to about 70 bytes, however few it took on the wire. */
  readonly values: number;
}

/** For any reply: a record, a schema or a short list. */
const BASE: ReplyLimit = { bytes: 16 * MEGABYTE, values: 500_000 };
/** A record with 200 filled fields is about 40 KB. */
const PER_ROW: ReplyLimit = { bytes: 48 * 1024, values: 2000 };
/** A reply is in memory several times over: as text, parsed, checked and as records. */
const HEAP_PER: ReplyLimit = { bytes: 8, values: 256 };
/** Far more than any page, so that a server which ignores the page size still works. */
export const MAX_LIST_ITEMS = 50_000;

/** What a reply may hold when `rows` were asked for, and this process can take. */
export function replyLimit(rows: number): ReplyLimit {
  const heap = getHeapStatistics().heap_size_limit;
  const of = (key: keyof ReplyLimit): number =>
    Math.floor(Math.min(BASE[key] + rows * PER_ROW[key], heap / HEAP_PER[key]));
  return { bytes: of('bytes'), values: of('values') };
}

const code = (character: string): number => character.charCodeAt(0);
const [QUOTE, BACKSLASH, COMMA] = [code('"'), code('\\'), code(',')];
const [OPEN_LIST, OPEN_OBJECT] = [code('['), code('{')];
const [CLOSE_LIST, CLOSE_OBJECT] = [code(']'), code('}')];

/** Counts in the JSON's bytes, so that too much is refused before any of it is built. */
export function excessIn(json: Uint8Array, maxValues: number): 'values' | 'items' | null {
  if (json.length <= MAX_LIST_ITEMS) return null;
  const outer: number[] = [];
  let items = 0;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === QUOTE) {
      for (at++; at < json.length && json[at] !== QUOTE; at++) if (json[at] === BACKSLASH) at++;
    } else if (byte === COMMA) {
      if (++items >= MAX_LIST_ITEMS) return 'items';
      if (++values > maxValues) return 'values';
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (++values > maxValues) return 'values';
      outer.push(items);
      items = 0;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) items = outer.pop() ?? 0;
  }
  return null;
}
