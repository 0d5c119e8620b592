import type { ReadContext } from '../context.ts';
import type { Handlers, Lane } from '../handlers.ts';

/** Marks handlers that only read. Their input and output must survive `structuredClone`. */
export function inLane<Map extends Handlers<ReadContext>>(lane: Lane, handlers: Map): Map {
  const marked = Object.entries(handlers).map(([name, handler]) => [name, { ...handler, lane }]);
  return Object.fromEntries(marked) as Map;
}
