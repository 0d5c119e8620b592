import { z } from 'zod';
import { MAX_FILE_BYTES, type DocumentSupport, type Place } from '../../domain/documents.ts';
import { joinParts, splitParts } from '../../domain/fields.ts';
import { refsOf } from '../../domain/values.ts';
import { formWithFile, type DocumentOwner, type Documents } from '../documents.ts';
import { concernsOneCollection, ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { firstText, isObject, refusal, toNumber } from '../wire-values.ts';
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
  { documentLink }: TypeSettings,
  places: readonly Place[],
): DocumentSupport {
  return {
    // No limit is published.
    maxBytes: MAX_FILE_BYTES,
    filing: { label: 'Classification and document type', places },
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

export function qactionDocuments(http: HttpClient, types: readonly TypeSettings[]): Documents {
  /** The index value that names the record, if the settings give one. */
  function tieTo({ collection, record }: DocumentOwner): QueryValue[] {
    const link = types.find(({ name }) => name === collection.id)?.documentLink;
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
    async upload(owner, { name, place }, content) {
      const [classificationId, documentTypeId] = splitParts(place?.id ?? '');
      const document = { classificationId, documentTypeId, indexValues: tieTo(owner) };
      await http.writeText({
        method: 'POST',
        path: '/document',
        content: formWithFile({ document }, name, content),
      });
      return null;
    },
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
          name: firstText(each, ['fileName', ...NAME_KEYS]) ?? '',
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
