const LOCKED_DOWN = [
  "default-src 'none'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** React Aria adds a few style elements, and marks them with the page's nonce. */
export function contentPolicy(styleNonce: string): string {
  return [...LOCKED_DOWN, "script-src 'self'", `style-src 'self' 'nonce-${styleNonce}'`].join('; ');
}

/** Hot reload needs inline scripts and styles, and a socket to its own server. */
export const DEVELOPMENT_POLICY: string = [
  ...LOCKED_DOWN,
  "script-src 'self' 'unsafe-inline'",
  "style-src 'self' 'unsafe-inline'",
  "connect-src 'self'",
  "worker-src 'self' blob:",
].join('; ');
