const EXTERNAL_PROTOCOLS: readonly string[] = ['https:', 'mailto:', 'tel:'];

/** Some mail programs also take `attach`, with which a platform's link could pick a local file. */
const MAIL_HEADER = /^(to|cc|subject|body)=/i;

function parse(address: string): URL | undefined {
  return URL.canParse(address) ? new URL(address) : undefined;
}

/** The address to hand to the operating system, if this kind of link may leave the app. */
export function externalLink(address: string): string | undefined {
  const url = parse(address);
  if (!url || !EXTERNAL_PROTOCOLS.includes(url.protocol)) return undefined;
  if (url.protocol === 'mailto:') {
    const headers = url.search.slice(1).split('&');
    url.search = headers.filter((header) => MAIL_HEADER.test(header)).join('&');
    url.hash = '';
  }
  return url.href;
}

/** Compares by parts, because Node gives every custom scheme the same origin, "null". */
export function belongsToPage(address: string, page: string): boolean {
  const url = parse(address);
  const home = new URL(page);
  return url?.protocol === home.protocol && url.host === home.host;
}

export function windowMayLoad(address: string, page: string): boolean {
  // Hot reload talks to the development server over a WebSocket.
  return (
    belongsToPage(address.replace(/^ws:/, 'http:'), page) || /^(data|blob|devtools):/.test(address)
  );
}
