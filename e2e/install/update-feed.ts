import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer as createPlainServer } from 'node:http';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { output } from './programs.ts';
import type { User } from './throwaway-user.ts';

/** Makes a certificate that this user alone trusts, as with a company's own authority. */
async function trustedCertificate({ home, as }: User) {
  const script = `
    openssl req -x509 -newkey rsa:2048 -nodes -days 2 -keyout feed.key -out feed.crt \
      -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1
    mkdir -p .pki/nssdb
    certutil -d sql:.pki/nssdb -A -t C,, -n feed -i feed.crt`;
  await output(['sh', '-ec', script], as);
  return {
    key: await readFile(join(home, 'feed.key')),
    cert: await readFile(join(home, 'feed.crt')),
  };
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

/** Offers `deb` as version 99. The feed at /downgrading redirects to plain HTTP. */
export async function serveUpdate(user: User, deb: string) {
  const bytes = await readFile(deb);
  const sha512 = createHash('sha512').update(bytes).digest('base64');
  const files = [{ url: 'satchel-99.deb', sha512, size: bytes.length }];
  const plainRequests: string[] = [];
  const plain = createPlainServer((request, response) => {
    plainRequests.push(request.url);
    response.end();
  });
  const plainHost = await listen(plain);
  const secure = createServer(await trustedCertificate(user), ({ url }, response) => {
    if (url.startsWith('/downgrading/'))
      response.writeHead(302, { Location: `http://${plainHost}${url}` }).end();
    else response.end(url.includes('.yml') ? JSON.stringify({ version: '99.0.0', files }) : bytes);
  });
  return {
    url: `https://${await listen(secure)}`,
    plainRequests,
    stop() {
      for (const server of [plain, secure]) server.close().closeAllConnections();
    },
  };
}
