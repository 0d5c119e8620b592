const MAX_FRAMES = 8;

/** Leaves out the host and the query. A part that is no route word may be an id or a name, and becomes `*`. */
export function routeShape(url: string, routeWords: ReadonlySet<string>): string {
  if (!URL.canParse(url)) return '*';
  const parts = new URL(url).pathname.split('/');
  return parts.map((part) => (part === '' || routeWords.has(part) ? part : '*')).join('/');
}

/** File names and lines. The message may quote a record, and folders may name the user. */
export function framesOf(error: unknown): string[] {
  if (!(error instanceof Error) || !error.stack?.includes(error.message)) return [];
  const trace = error.stack.slice(error.stack.indexOf(error.message) + error.message.length);
  return [...trace.matchAll(/^ +at .*[/\\]([\w.-]+\.[cm]?[jt]s:\d+):\d+\)?$/gm)]
    .flatMap(([, place]) => place ?? [])
    .slice(0, MAX_FRAMES);
}
