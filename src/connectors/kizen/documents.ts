import { z } from 'zod';
import { formatSize, MEGABYTE, type DocumentSupport } from '../../domain/documents.ts';
import { RemoteError } from '../../domain/errors.ts';
import { refsOf } from '../../domain/values.ts';
import type { ConnectorContext } from '../connector.ts';
import { formWithFile, mediaTypeOf, type Documents } from '../documents.ts';
import { beforeSending } from '../failures.ts';
import { isSafeAddress } from '../http/api-url.ts';
import { createHttpClient, requestTo, type HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { refusal, toNumber } from '../wire-values.ts';
import { isWritable, toField, type FieldRow } from './fields.ts';
import { acknowledgement, anyRow } from './resource.ts';

const MAX_BYTES = 50 * MEGABYTE;
const SOURCE = { source: 'field_value' };

const permitShape = z.object({
  url: z.string(),
  fields: z.object({ key: z.string() }).catchall(z.string()),
  s3object_id: z.string(),
  max_file_size: z.unknown().optional(),
});

/** Kizen keeps a record's files in its files fields, so an object without one takes none. */
export function documentSupport(rows: readonly FieldRow[]): { documents?: DocumentSupport } {
  const shown = rows.filter((row) => row.field_type === 'files' && row.is_hidden !== true);
  if (shown.length === 0) return {};
  const places = shown.filter(isWritable).map((row) => ({ id: row.id, label: toField(row).label }));
  return {
    documents: { maxBytes: MAX_BYTES, listing: 'fields', filing: { label: 'Field', places } },
  };
}

/** Trouble with the storage says nothing of Kizen or its credentials, so the sync goes on. */
function explainStorageFailure(error: unknown): never {
  if (!(error instanceof RemoteError)) throw error;
  const { status, surelyNotApplied } = error;
  if (surelyNotApplied && status !== undefined && status !== 429) {
    throw refusal(`Kizen's file storage refused the file (error ${status}).`);
  }
  // A proxy's limit on size keeps its status, so that the user is told of it.
  if (status === 413) throw new RemoteError('bad-reply', error.message, { status, cause: error });
  throw new RemoteError('server-error', error.message, { surelyNotApplied, cause: error });
}

/** Gives the stored file's ETag. The client is one of its own, with none of Kizen's headers. */
async function putInStorage(
  context: ConnectorContext,
  address: string,
  form: Blob,
): Promise<string> {
  if (!isSafeAddress(address)) {
    throw refusal('Kizen named a file storage address that is not https, so nothing was sent.');
  }
  const url = new URL(address);
  const storage = createHttpClient(context, {
    platform: "Kizen's file storage",
    baseUrl: url.origin,
    headers: () => ({}),
    errorsInXml: true,
    concurrency: 1,
  });
  const headers = await storage
    .transfer({ ...requestTo(url), method: 'POST', content: form })
    .catch(explainStorageFailure);
  const etag = headers.get('etag')?.replaceAll('"', '');
  if (etag) return etag;
  throw new RemoteError('bad-reply', "Kizen's file storage did not confirm the file.");
}

export function kizenDocuments(http: HttpClient, context: ConnectorContext): Documents {
  return {
    async upload(_owner, { name, size }, content) {
      const query = { contenttype: mediaTypeOf(name), filename: name, ...SOURCE };
      const { body: permit } = await http
        .read({ path: '/s3/presigned-post', query }, permitShape)
        .catch(beforeSending);
      const limit = toNumber(permit.max_file_size) ?? MAX_BYTES;
      if (size > limit) throw refusal(`Kizen takes files of up to ${formatSize(limit)}.`);
      const etag = await putInStorage(
        context,
        permit.url,
        formWithFile(permit.fields, name, content),
      );
      const receipt = new URLSearchParams({
        uuid: permit.s3object_id,
        key: permit.fields.key,
        name,
        etag,
      });
      const request = { path: '/s3/success', query: SOURCE, content: receipt };
      return (await http.write({ method: 'POST', ...request }, anyRow)).id;
    },
    async link({ collection, record }, { place }, uploadedAs) {
      const request = {
        path: path`/records/${collection.id}/${record.id}`,
        // Writing the whole list could drop a file that a colleague added a moment ago.
        body: { fields: [{ id: place?.id, add_values: [uploadedAs] }] },
        labels: { 'fields.0': place?.label ?? '' },
      };
      await http.write({ method: 'PATCH', ...request }, acknowledgement);
    },
    isLinked: ({ record }, uploadedAs) =>
      Promise.resolve(
        Object.values(record.values)
          .flatMap(refsOf)
          .some(({ id }) => id === uploadedAs),
      ),
    download: (id) => http.download({ path: path`/files/${id}/download` }),
  };
}
