import { z } from 'zod';
import type { Option } from './fields.ts';

export const MEGABYTE = 1024 * 1024;

/** Satchel's own limit, since a file is held in memory while it is sent. */
export const MAX_FILE_BYTES = 100 * MEGABYTE;

/** Leaves room for a prefix within the 255 bytes that file systems allow. */
const MAX_NAME_BYTES = 200;

export interface Place extends Option {
  /** The heading it stands under, such as a document type's classification. */
  readonly group?: string;
}

/** How a collection's records take files. */
export interface DocumentSupport {
  readonly maxBytes: number;
  /** Where a record's documents are: in its file fields, at the platform, in `heldIn`, or unlisted. */
  readonly listing: 'fields' | 'asked' | 'records' | 'none';
  /** The collection whose records are documents, and their link to the record they belong to. */
  readonly heldIn?: { readonly collectionId: string; readonly ownerField: string };
  /** The choice that each file needs. With no options, nothing can be attached. */
  readonly filing?: { readonly label: string; readonly places: readonly Place[] };
  /** A file takes index values. Satchel itself fills those for its title and its record, if any. */
  readonly indexing?: { readonly titleField?: string; readonly ownerField?: string };
  /** What the user may have fired once a file is uploaded. */
  readonly events?: readonly Option[];
  /** What to know before attaching, such as that the platform will not tie it to the record. */
  readonly caveat?: string;
}

export const remoteDocumentSchema = z
  .object({ id: z.string(), name: z.string(), size: z.number().nullable() })
  .readonly();

export type RemoteDocument = z.output<typeof remoteDocumentSchema>;

export const indexValueSchema = z.object({ name: z.string(), value: z.string() });

export type IndexValue = z.output<typeof indexValueSchema>;

/** Stands in `uploadedAs` for a file that arrived without Satchel learning its id. */
export const ID_UNKNOWN = '';

/** A file in the outbox. Its bytes lie beside the journal, under the entry's id. */
export const attachmentSchema = z
  .object({
    name: z.string(),
    size: z.number(),
    place: z.object({ id: z.string(), label: z.string() }).nullable(),
    title: z.string().nullable().default(null),
    indexValues: z.array(indexValueSchema).readonly().default([]),
    /** To fire once it is uploaded. */
    event: z.object({ id: z.string(), label: z.string() }).nullable().default(null),
    /** Set once the platform has the bytes, and only the tie to the record or the event is left. */
    uploadedAs: z.string().nullable(),
  })
  .readonly();

export type Attachment = z.output<typeof attachmentSchema>;

/** The event of a file that has arrived: all that is left to send. */
export function owedEvent(file: Attachment | null): Option | null {
  return file && file.uploadedAs !== null ? file.event : null;
}

export function eventQuestion({ label }: Option): string {
  return `The file arrived, but Satchel cannot tell whether “${label}” was fired. Check on the platform. Sending again repeats only the event.`;
}

export function placeName({ group, label }: Place): string {
  return group ? `${group} / ${label}` : label;
}

/** One plain name that any system can store: never a path, a device, a hidden file or two lines. */
export function safeFileName(name: string): string {
  const plain = (name.split(/[/\\]/).findLast((part) => /[^.\s]/.test(part)) ?? '')
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}<>:"|?*]/gu, '_')
    .replace(/^[.\s]+/, '');
  const extension = /\.\w{1,10}$/.exec(plain)?.[0] ?? '';
  const stem = plain.slice(0, plain.length - extension.length);
  const room = new Uint8Array(MAX_NAME_BYTES - extension.length);
  const { read } = new TextEncoder().encodeInto(stem, room);
  const short = (stem.slice(0, read) + extension).replace(/[.\s]+$/, '') || 'document';
  return /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i.test(short) ? `_${short}` : short;
}

/** Rounded up, so that a file just over a limit never reads as within it. */
export function formatSize(bytes: number): string {
  if (bytes < MEGABYTE) return `${Math.ceil(bytes / 1024)} KB`;
  return `${Math.ceil((bytes / MEGABYTE) * 10) / 10} MB`;
}
