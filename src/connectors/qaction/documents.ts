import { z } from 'zod';
import { MAX_FILE_BYTES, type DocumentSupport, type Place } from '../../domain/documents.ts';
import { joinParts, splitParts } from '../../domain/fields.ts';
import { refsOf } from '../../domain/values.ts';
import { formWithFile, type DocumentOwner, type Documents } from '../documents.ts';
import { concernsOneCollection, ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { tryJson } from '../http/reply-body.ts';
import { isUuid } from '../ids.ts';
import { firstText, isObject, refusal, toDate, toNumber, toText } from '../wire-values.ts';
import { eventRequest, postOnce } from './events.ts';
import { NAME_KEYS } from './naming.ts';
import { readAllPages } from './paging.ts';
import type { QueryValue, TypeSettings } from './settings.ts';

const UNTIED =
  'QAction will store this file with no link to this record, because the connection has no ' +
  '“Document index field” setting for it.';

const row = z.looseObject({ id: z.string().min(1) });
type Row = z.output<typeof row>;

async function rowsAt(http: HttpClient, at: string): Promise<readonly Row[]> {
  return (await ifAvailable(readAllPages(http, { path: at }, row), null))?.rows ?? [];
}

/** Every document type under its classification. After a passing failure, those `known` stay. */
export async function readPlaces(
  http: HttpClient,
  known: readonly Place[],
): Promise<readonly Place[]> {
  const places: Place[] = [];
  try {
    for (const classification of await rowsAt(http, '/classification')) {
      const group = firstText(classification, NAME_KEYS) ?? 'Unnamed classification';
      for (const type of await rowsAt(
        http,
        path`/classification/${classification.id}/document-types`,
      )) {
        const { id } = joinParts([classification.id, type.id]);
        places.push({ id, label: firstText(type, NAME_KEYS) ?? 'Unnamed type', group });
      }
    }
  } catch (error) {
    if (concernsOneCollection(error)) return known;
    throw error;
  }
  return places;
}

export function documentSupport(
  { documentLink, documentTitle, uploadEvents }: TypeSettings,
  places: readonly Place[],
): DocumentSupport {
  return {
    // No limit is published.
    maxBytes: MAX_FILE_BYTES,
    filing: { label: 'Classification and document type', places },
    indexing: { titleField: documentTitle, ownerField: documentLink?.index },
    events: uploadEvents,
    ...(documentLink ? { listing: 'asked' } : { listing: 'none', caveat: UNTIED }),
  };
}

/** A server may ignore a criterion it does not know, so rows that show their fields are checked. */
function meets({ indexValues }: Row, { name, value }: QueryValue): boolean {
  if (!Array.isArray(indexValues)) return true;
  return indexValues
    .filter(isObject)
    .some((cell) => cell.name === name && [cell.value].flat().map(String).includes(String(value)));
}

/** The reply is not published. An id is taken from an object, or from a bare UUID. */
function idInReply(text: string): string | null {
  const body = tryJson(text) ?? text.trim();
  if (isObject(body)) return firstText(body, ['documentId', 'id']) ?? null;
  return typeof body === 'string' && isUuid(body) ? body : null;
}

function titleIn({ indexValues }: Row, titleField: string | undefined): string | undefined {
  const cells = Array.isArray(indexValues) ? indexValues.filter(isObject) : [];
  return toText(cells.find(({ name }) => name === titleField)?.value);
}

export function qactionDocuments(
  http: HttpClient,
  types: readonly TypeSettings[],
  eventField: string | undefined,
): Documents {
  const typeOf = ({ collection }: DocumentOwner): TypeSettings | undefined =>
    types.find(({ name }) => name === collection.id);

  /** The index value that names the record, if the settings give one. */
  function tieTo(owner: DocumentOwner): QueryValue[] {
    const { collection, record } = owner;
    const link = typeOf(owner)?.documentLink;
    if (!link) return [];
    if (!link.source) return [{ name: link.index, value: record.id }];
    const field = collection.fields.find(({ name }) => name === link.source);
    const held = record.values[field?.id ?? ''];
    const value = typeof held === 'object' ? refsOf(held)[0]?.id : held;
    if (value !== undefined) return [{ name: link.index, value }];
    throw refusal(
      `Documents are filed by ${field?.label ?? link.source}, which this record does not have.`,
    );
  }

  return {
    async upload(owner, { name, place, title, indexValues: given }, content) {
      const [classificationId, documentTypeId] = splitParts(place?.id ?? '');
      const titleField = typeOf(owner)?.documentTitle;
      const indexValues = [
        ...(titleField && title ? [{ name: titleField, value: title }] : []),
        ...given.map((cell) => (toDate(cell.value) ? { ...cell, type: 'DATE' } : cell)),
        ...tieTo(owner),
      ];
      const document = { classificationId, documentTypeId, indexValues };
      const reply = await http.writeText({
        method: 'POST',
        path: '/document',
        content: formWithFile({ document }, name, content),
      });
      return idInReply(reply);
    },
    fire: ({ record }, event, documentId) =>
      postOnce(http, eventRequest(event, ['documentId', documentId], [eventField, record.id])),
    async list(owner) {
      const [tie] = tieTo(owner);
      if (!tie) return [];
      const body = { fields: [{ ...tie, type: 'PRIMITIVE' }] };
      const { rows } = await readAllPages(
        http,
        { method: 'POST', path: '/document/query', body },
        row,
      );
      return rows
        .filter((each) => meets(each, tie))
        .map((each) => ({
          id: each.id,
          name:
            firstText(each, ['fileName', ...NAME_KEYS]) ??
            titleIn(each, typeOf(owner)?.documentTitle) ??
            '',
          size: toNumber(each.size ?? each.fileSize) ?? null,
        }));
    },
    // Converted, the bytes would no longer fit the file's name.
    download: (id) =>
      http.download({
        path: path`/document/${id}/download`,
        query: { prohibitPDFConversion: true },
      }),
  };
}
