import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { contentPolicy } from './content-policy.ts';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

async function readInside(folder: string, pathname: string): Promise<Buffer | undefined> {
  try {
    const path = join(folder, decodeURIComponent(pathname));
    return path.startsWith(folder + sep) ? await readFile(path) : undefined;
  } catch {
    return undefined;
  }
}

function announceNonce(html: string, nonce: string): string {
  return html.replace('</head>', `<meta property="csp-nonce" nonce="${nonce}"></head>`);
}

/** Serves a file of the built renderer, and nothing outside its folder. */
export async function respondWithAppFile(folder: string, address: string): Promise<Response> {
  const { pathname } = new URL(address);
  const file = await readInside(folder, pathname);
  if (file === undefined) return new Response(null, { status: 404 });
  const extension = extname(pathname);
  const nonce = randomUUID();
  const body = extension === '.html' ? announceNonce(file.toString(), nonce) : new Uint8Array(file);
  return new Response(body, {
    headers: {
      'Content-Type': MEDIA_TYPES[extension] ?? 'application/octet-stream',
      'Content-Security-Policy': contentPolicy(nonce),
      'X-Content-Type-Options': 'nosniff',
      'X-DNS-Prefetch-Control': 'off',
    },
  });
}
