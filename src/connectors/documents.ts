import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';
import type { Collection } from '../domain/collections.ts';
import type { Attachment, RemoteDocument } from '../domain/documents.ts';
import type { RemoteRecord } from '../domain/remote.ts';

export interface DocumentOwner {
  readonly collection: Collection;
  readonly record: Pick<RemoteRecord, 'id' | 'values'>;
}

/** A platform's files. What each collection can do with them is in its `documents`. */
export interface Documents {
  /**
   * Sends the bytes once. Gives what `link` needs, or null where nothing is left to do. With no
   * `link`, it gives the id of the document that the file became, if the platform says.
   */
  upload(owner: DocumentOwner, file: Attachment, content: Blob): Promise<string | null>;
  /** Adds an uploaded file to its record, leaving the record's other files alone. */
  link?(owner: DocumentOwner, file: Attachment, uploadedAs: string): Promise<void>;
  /** False only where linking again is safe. Null where there is no telling. */
  isLinked?(owner: DocumentOwner, uploadedAs: string): Promise<boolean | null>;
  /** Fires one of the collection's `events` for an uploaded document, with exactly one request. */
  fire?(owner: DocumentOwner, eventId: string, documentId: string): Promise<void>;
  list?(owner: DocumentOwner): Promise<readonly RemoteDocument[]>;
  download?(id: string): Promise<Uint8Array>;
}

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const MEDIA_TYPES = new Map([
  ['.csv', 'text/csv'],
  ['.docx', `${OFFICE}.wordprocessingml.document`],
  ['.gif', 'image/gif'],
  ['.heic', 'image/heic'],
  ['.jpeg', 'image/jpeg'],
  ['.jpg', 'image/jpeg'],
  ['.mov', 'video/quicktime'],
  ['.mp4', 'video/mp4'],
  ['.pdf', 'application/pdf'],
  ['.png', 'image/png'],
  ['.pptx', `${OFFICE}.presentationml.presentation`],
  ['.txt', 'text/plain'],
  ['.webp', 'image/webp'],
  ['.xlsx', `${OFFICE}.spreadsheetml.sheet`],
  ['.zip', 'application/zip'],
]);

export function mediaTypeOf(name: string): string {
  return MEDIA_TYPES.get(extname(name).toLowerCase()) ?? 'application/octet-stream';
}

/**
 * A multipart form: the parts, then `file`. An object becomes a JSON part. `FormData` would give
 * that part the file name "blob", and a server may then take it for a second file.
 */
export function formWithFile(
  parts: Readonly<Record<string, string | object>>,
  name: string,
  content: Blob,
): Blob {
  // In lower case, because a Blob lowers its type.
  const boundary = `satchel-${randomUUID()}`;
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const head = (key: string, more: string): string =>
    `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(key)}${more}\r\n\r\n`;
  const fields = Object.entries(parts).map(([key, part]) =>
    typeof part === 'string'
      ? `${head(key, '')}${part}\r\n`
      : `${head(key, '\r\nContent-Type: application/json')}${JSON.stringify(part)}\r\n`,
  );
  const file = head('file', `; filename=${quoted(name)}\r\nContent-Type: ${mediaTypeOf(name)}`);
  return new Blob([...fields, file, content, `\r\n--${boundary}--\r\n`], {
    type: `multipart/form-data; boundary=${boundary}`,
  });
}
