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
  /** Sends the bytes once. Gives what `link` needs, or null where nothing is left to do. */
  upload(owner: DocumentOwner, file: Attachment, content: Blob): Promise<string | null>;
  /** Adds an uploaded file to its record, leaving the record's other files alone. */
  link?(owner: DocumentOwner, file: Attachment, uploadedAs: string): Promise<void>;
  /** False only where linking again is safe. Null where there is no telling. */
  isLinked?(owner: DocumentOwner, uploadedAs: string): Promise<boolean | null>;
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

/** The parts, then `file`. An object becomes a JSON part. */
export function formWithFile(
  parts: Readonly<Record<string, string | object>>,
  name: string,
  content: Blob,
): FormData {
  const form = new FormData();
  for (const [key, part] of Object.entries(parts)) {
    if (typeof part === 'string') form.append(key, part);
    else form.append(key, new Blob([JSON.stringify(part)], { type: 'application/json' }));
  }
  form.append('file', new Blob([content], { type: mediaTypeOf(name) }), name);
  return form;
}
