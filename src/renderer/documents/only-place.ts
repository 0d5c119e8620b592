import { placeName, type DocumentSupport } from '../../domain/documents.ts';

/** Where files go when the user is not asked, such as: the field “Agreements”. */
export function onlyPlace({ filing }: DocumentSupport): string | null {
  const [place, ...others] = filing?.places ?? [];
  if (!filing || !place || others.length > 0) return null;
  return `the ${filing.label.toLowerCase()} “${placeName(place)}”`;
}
