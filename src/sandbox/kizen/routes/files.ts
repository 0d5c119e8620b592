import { createHash, randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { asDownload } from '../../kit/files.ts';
import type { Business } from '../data/business.ts';
import { seededAgreement } from '../seed/companies.ts';
import { onePagePdf } from '../seed/pdf.ts';
import { invalid, notFound } from '../wire/errors.ts';

const MAX_BYTES = 50 * 1024 * 1024;
/** Stands for the storage service. It lies outside the API, and wants none of its headers. */
const STORAGE_PATH = '/storage';
const KIZEN_HEADERS = ['x-api-key', 'x-user-id', 'x-business-id'];

interface Slot {
  readonly uuid: string;
  stored?: { readonly file: File; readonly etag: string };
}

function storageError(status: number, code: string): Response {
  const headers = { 'Content-Type': 'application/xml' };
  return new Response(`<Error><Code>${code}</Code></Error>`, { status, headers });
}

export function fileRoutes({ records, plan }: Business, basePath: string): Hono {
  const slots = new Map<string, Slot>();
  const checkSource = (source: string | undefined): void => {
    if (source !== 'field_value') invalid('source', 'Not a valid choice.');
  };
  return new Hono()
    .get(`${basePath}/s3/presigned-post`, (c) => {
      const { contenttype, filename, source } = c.req.query();
      checkSource(source);
      if (!contenttype || !filename) invalid('filename', 'A name and a content type are required.');
      const uuid = randomUUID();
      const key = `uploads/${uuid}`;
      slots.set(key, { uuid });
      return c.json({
        url: new URL(STORAGE_PATH, c.req.url).href,
        fields: { key, 'Content-Type': contenttype },
        s3object_id: uuid,
        max_file_size: MAX_BYTES,
      });
    })
    .post(STORAGE_PATH, async ({ req }) => {
      if (KIZEN_HEADERS.some((name) => req.header(name)))
        return storageError(400, 'InvalidArgument');
      if (!req.header('content-length')) return storageError(411, 'MissingContentLength');
      const form = await req.formData();
      const [key, file] = [form.get('key'), form.get('file')];
      const slot = typeof key === 'string' && slots.get(key);
      if (!slot) return storageError(403, 'AccessDenied');
      if (!(file instanceof File) || [...form.keys()].at(-1) !== 'file')
        return storageError(400, 'InvalidArgument');
      if (file.size > MAX_BYTES) return storageError(400, 'EntityTooLarge');
      const etag = createHash('md5')
        .update(Buffer.from(await file.arrayBuffer()))
        .digest('hex');
      slot.stored = { file, etag };
      return new Response(null, { status: 204, headers: { ETag: `"${etag}"` } });
    })
    .post(`${basePath}/s3/success`, async (c) => {
      checkSource(c.req.query('source'));
      const {
        uuid,
        key = '',
        name = '',
        etag,
      } = Object.fromEntries(new URLSearchParams(await c.req.text()));
      const slot = slots.get(key);
      if (!slot?.stored || slot.uuid !== uuid) return invalid('uuid', 'No such upload.');
      if (slot.stored.etag !== etag) invalid('etag', 'This is not the stored file.');
      slots.delete(key);
      const { file } = slot.stored;
      const { id } = await records.files.add(new File([file], name, { type: file.type }));
      return c.json({ id, name });
    })
    .get(`${basePath}/files/:id/download`, (c) => {
      const id = c.req.param('id');
      const uploaded = records.files.get(id);
      if (uploaded) return asDownload(records.files.bytes(id), uploaded);
      const name = seededAgreement(plan, id) ?? notFound();
      return asDownload(onePagePdf(name), { name, type: 'application/pdf' });
    });
}
