import type { CollectionAddress, RecordAddress } from '../../engine/index.ts';

function pathOf(...segments: readonly string[]): string {
  return `/${segments.map(encodeURIComponent).join('/')}`;
}

export function collectionPath({ connectionId, collectionId }: CollectionAddress): string {
  return pathOf('collections', connectionId, collectionId);
}

export function recordPath({ connectionId, collectionId, id }: RecordAddress): string {
  return pathOf('records', connectionId, collectionId, id);
}

export function savedPath({ id }: { readonly id: string }): string {
  return pathOf('saved', id);
}
