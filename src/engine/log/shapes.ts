const MAX_FRAMES = 8;

/** Any other part of a path may be an id or a name that someone chose, and is logged as `*`. */
const ROUTE_WORDS: ReadonlySet<string> = new Set(
  `activities api auth bootstrap categories client custom-objects field-values fields logged move
  pipelines records responses role scheduled-activity search stages tags team`.split(/\s+/),
);

/** Leaves out the host and the query. */
export function routeShape(url: string): string {
  if (!URL.canParse(url)) return '*';
  const parts = new URL(url).pathname.split('/');
  return parts.map((part) => (part === '' || ROUTE_WORDS.has(part) ? part : '*')).join('/');
}

/** File names and lines. The message may quote a record, and folders may name the user. */
export function framesOf(error: unknown): string[] {
  if (!(error instanceof Error) || !error.stack?.includes(error.message)) return [];
  const trace = error.stack.slice(error.stack.indexOf(error.message) + error.message.length);
  return [...trace.matchAll(/^ +at .*[/\\]([\w.-]+\.[cm]?[jt]s:\d+):\d+\)?$/gm)]
    .flatMap(([, place]) => place ?? [])
    .slice(0, MAX_FRAMES);
}
