import {
  MAX_FILE_BYTES,
  type DocumentSupport,
  type RemoteDocument,
} from '../../domain/documents.ts';
import { RemoteError } from '../../domain/errors.ts';
import { type DocumentOwner, type Documents } from '../documents.ts';
import { beforeSending, ifAvailable } from '../failures.ts';
import { requestTo, type HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { isObject, refusal, toNumber, toText } from '../wire-values.ts';
import { readHistoryOf } from './history-rows.ts';
import { perform } from './operations.ts';
import { appOf } from './rows.ts';

/** No limit is published. Only history lists a record's attachments. */
export function documentSupport(hasHistory: boolean): DocumentSupport {
  return { maxBytes: MAX_FILE_BYTES, listing: hasHistory ? 'asked' : 'none' };
}

const TUS = { 'Tus-Resumable': '1.0.0', 'Content-Type': 'application/offset+octet-stream' };

/** A file's uid ends its upload's address. History, and a change saved by 0.1.0, may hold the whole. */
function uidIn(address: string): string {
  return (
    address
      .replace(/[?#].*/s, '')
      .split('/')
      .findLast(Boolean) ?? address
  );
}

function toDocument(raw: unknown): RemoteDocument[] {
  if (!isObject(raw)) return [];
  const uid = toText(raw.file_uid) ?? toText(raw.id);
  const name = toText(raw.title) ?? toText(raw.name) ?? '';
  return uid ? [{ id: uidIn(uid), name, size: toNumber(raw.size) ?? null }] : [];
}

async function listAttached(
  http: HttpClient,
  { collection, record }: DocumentOwner,
): Promise<RemoteDocument[]> {
  const found = (await readHistoryOf(http, appOf(collection.id), record.id)).flatMap((row) =>
    [row.attachments__list].flat().flatMap(toDocument),
  );
  return [...new Map(found.map((document) => [document.id, document])).values()];
}

/** `site` carries the same credentials as `http`, to any path on the same origin. */
export function comindDocuments(http: HttpClient, site: HttpClient, apiUrl: string): Documents {
  return {
    async upload(_owner, { name, size }, content) {
      const headers = {
        ...TUS,
        'Upload-Length': String(size),
        'Upload-Metadata': `filename ${Buffer.from(name).toString('base64')}`,
      };
      const opened = await http
        .transfer({ method: 'POST', path: '/upload-tus', headers })
        .catch(beforeSending);
      const address = opened.get('location');
      const base = `${apiUrl}/upload-tus`;
      if (!address || !URL.canParse(address, base))
        throw refusal('Comind.work gave no address to upload to.');
      const target = new URL(address, base);
      if (target.origin !== new URL(base).origin) {
        throw refusal(
          `Comind.work asked for the file at ${target.origin}, and Satchel does not send your credentials there.`,
        );
      }
      const stored = await site.transfer({
        ...requestTo(target),
        method: 'PATCH',
        headers: { ...TUS, 'Upload-Offset': '0' },
        content,
      });
      if (Number(stored.get('upload-offset') ?? size) === size) return uidIn(address);
      throw new RemoteError('bad-reply', 'Comind.work stored only a part of the file.');
    },
    async link({ record }, { name }, uploadedAs) {
      const uid = uidIn(uploadedAs);
      const attachments = [{ file_uid: uid, id: uid, pending: true, title: name }];
      await perform(http, { id: record.id, transition: 'edit', attachments });
    },
    // How history names a file is not published, so finding none proves nothing.
    isLinked: async (owner, uid) =>
      (await ifAvailable(listAttached(http, owner), [])).some(({ id }) => id === uidIn(uid)) ||
      null,
    list: (owner) => listAttached(http, owner),
    download: (id) => http.download({ path: path`/download/${id}` }),
  };
}
