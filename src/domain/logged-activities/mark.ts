// A delivered record carries one line of references. By it the sender knows the record as its own,
// and any laptop knows the activity, whatever fields that laptop has mapped.

/** One word that no person writes, so the search index finds it. */
export const MARK_WORD = 'SatchelRef';

const KEYS = ['id', 'sum', 'at', 'day', 'type', 'by', 'for', 'on', 'also'] as const;

/**
 * `id` is the outbox entry's, and `sum` a checksum of what was typed. `day` is what a date field
 * was given. `for` is the scheduled activity. `on` has the linked records that went into link
 * fields, and `also` the others.
 */
export type Mark = Readonly<Partial<Record<(typeof KEYS)[number], readonly string[]>>>;

const LINE = new RegExp(`^[ \\t]*${MARK_WORD} id=\\S+( \\w+=\\S+)*[ \\t\\r]*$`, 'gm');

const escaped = (text: string): string => text.replace(/[%,= \t\r\n]/g, encodeURIComponent);
const unescaped = (text: string): string =>
  text.replace(/%(25|2C|3D|20|09|0D|0A)/g, decodeURIComponent);

export function markLine(mark: Mark): string {
  const pairs = KEYS.flatMap((key) =>
    mark[key]?.length ? `${key}=${mark[key].map(escaped).join()}` : [],
  );
  return [MARK_WORD, ...pairs].join(' ');
}

/** The last mark in a text, since Satchel's own follows whatever the user typed. */
export function splitMark(text: string): { readonly mark: Mark | null; readonly rest: string } {
  const found = [...text.matchAll(LINE)].at(-1);
  if (!found) return { mark: null, rest: text };
  const pairs = [...found[0].matchAll(/(\w+)=(\S+)/g)].map(
    ([, key = '', list = '']) => [key, list.split(',').map(unescaped)] as const,
  );
  const rest = text.slice(0, found.index) + text.slice(found.index + found[0].length);
  return { mark: Object.fromEntries(pairs), rest: rest.trim() };
}

/** A delivered record's name ends in the checksum of its mark's id. */
export function isNamedFor({ id: [id] = [] }: Mark, name: string): boolean {
  return id !== undefined && name.includes(checksum(id));
}

/** A delivered record's name as people read it. */
export function withoutChecksum(name: string): string {
  return name.replace(/ · [\da-f]{8}(-[\da-f]{8})?$/, '');
}

/** Eight hex digits (FNV-1a). It tells texts apart, and is no secret. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
