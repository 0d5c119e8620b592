import { randomUUID } from 'node:crypto';
import type { Context, Hono } from 'hono';
import { z } from 'zod';
import { asDownload, type Files } from '../kit/files.ts';
import type { Cells } from './apps.ts';
import { invalid } from './listing.ts';

const attachmentsShape = z.array(
  z.object({ file_uid: z.string(), id: z.string(), pending: z.literal(true), title: z.string() }),
);

function speaksTus({ req }: Context): boolean {
  return (
    req.header('tus-resumable') === '1.0.0' &&
    req.header('content-type') === 'application/offset+octet-stream'
  );
}

export function addUploads(app: Hono, files: Files): void {
  const opened = new Map<string, { length: number; name: string }>();
  app.post('/upload-tus', (c) => {
    const length = Number(c.req.header('upload-length'));
    if (!speaksTus(c) || !Number.isInteger(length))
      return c.json({ message: 'Not TUS 1.0.0' }, 412);
    const name = /(?:^|,)filename ([\w+/=]+)(?:,|$)/.exec(
      c.req.header('upload-metadata') ?? '',
    )?.[1];
    if (!name) return c.json({ message: 'Upload-Metadata needs a filename' }, 400);
    const id = randomUUID();
    opened.set(id, { length, name: Buffer.from(name, 'base64').toString() });
    return c.body(null, 201, { Location: `${c.req.path}/${id}` });
  });
  app.patch('/upload-tus/:id', async (c) => {
    const id = c.req.param('id');
    if (!speaksTus(c)) return c.json({ message: 'Not TUS 1.0.0' }, 412);
    const upload = opened.get(id);
    if (!upload) return c.json({ message: 'Not found' }, 404);
    if (c.req.header('upload-offset') !== '0' || files.get(id))
      return c.json({ message: 'Wrong offset' }, 409);
    const file = new File([await c.req.arrayBuffer()], upload.name);
    if (file.size === upload.length) await files.add(file, {}, id);
    return c.body(null, 204, { 'Upload-Offset': String(file.size) });
  });
  app.get('/download/:id', (c) => {
    const file = files.get(c.req.param('id'));
    return file ? asDownload(files.bytes(file.id), file) : c.json({ message: 'Not found' }, 404);
  });
}

/** An operation's `attachments`, as history then shows them. */
export function readAttachments(files: Files, given: unknown): Cells[] {
  const attachments = attachmentsShape.safeParse(given).data ?? invalid('Bad attachments.');
  return attachments.map(({ file_uid: uid, id, title }) => {
    const file = (uid === id ? files.get(uid) : undefined) ?? invalid('No such upload.');
    return { id: file.id, title, size: file.size };
  });
}
