const MAX_FRAMES = 8;

/** Any other part of a path may be an id or a name that someone chose, and is logged as `*`. */
const ROUTE_WORDS: ReadonlySet<string> = new Set(
  `a activities add api apialpha.ashx auth authentication bootstrap categories classification
  client collections common complete custom-objects document document-types documents download
  entry field-values fields files fire-event history inbox list logged login lookup lov
  mappings move multi oauth object pipelines presigned-post projects put-back query records
  responses role s3 scheduled-activity schema search stages START start success tags task team
  tickets token upload-tus v1 w workflow`.split(/\s+/),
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
