import type { Hono } from 'hono';
import { z } from 'zod';
import { jsonPart } from '../kit/files.ts';
import type { Agency } from './agency.ts';
import { fail } from './wire.ts';

const MAX_BYTES = 100 * 1024 * 1024;

const documentRequest = z.looseObject({ userId: z.string().nullish() });

export function addDocuments(app: Hono, { files, records, tables, now }: Agency): void {
  app.post('/v1/documents', async (c) => {
    const form = await c.req
      .formData()
      .catch(() => fail(400, 'The body must be multipart', 'INVALID_REQUEST'));
    const file = form.get('file');
    if (!(file instanceof File)) return fail(400, 'file is required', 'INVALID_REQUEST');
    if (file.size > MAX_BYTES) fail(400, 'The file is over 100MB', 'MAX_FILE_SIZE_EXCEEDED');
    const request =
      documentRequest.safeParse(form.has('request') ? await jsonPart(form, 'request') : {}).data ??
      fail(400, 'request must be a JSON object', 'INVALID_REQUEST');
    if (request.userId && !records.get('Users', request.userId))
      fail(400, 'User not found', 'INVALID_REQUEST');
    const { id, name, type } = await files.add(file, request);
    const url = new URL(`/documents/${id}/${encodeURIComponent(name)}`, c.req.url).href;
    // The file becomes a record among the documents. What its file field then holds is a guess.
    const record =
      tables.find(({ key }) => key === 'Documents') &&
      records.add('Documents', {
        File: url,
        Owner: request.userId ? [request.userId] : null,
        'Uploaded At': new Date(now()).toISOString(),
      });
    return c.json({
      data: { recordId: record?.id, url, fileName: name, contentType: type },
      error: null,
    });
  });
}
