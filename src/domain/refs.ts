// How people write a connection's name, a collection and a record.

export const COLLECTION_REF = /^([^/]+)\/(.+)$/s;
export const RECORD_REF = /^([^/]+)\/(.+)\/([^/]+)$/s;

/** Spaces around it do not count. It has no slash, because it starts every REF. */
export const CONNECTION_NAME = /^\s*(?!\s)[^/\p{Cc}]{1,60}\s*$/u;
