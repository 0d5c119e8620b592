const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;

export function uuidIn(text: string): string | undefined {
  return UUID.exec(text)?.[0];
}

export function isUuid(text: string): boolean {
  return uuidIn(text) === text;
}

/**
 * Text such as `o-101`, which is worth asking for by id on a server whose ids are not UUIDs. A bare
 * number is not, since any count or code could match an id by chance.
 */
export function isShortId(text: string): boolean {
  return /^(?=.*\d)(?=.*[a-z])[\w-]+$/i.test(text) && !isUuid(text);
}
