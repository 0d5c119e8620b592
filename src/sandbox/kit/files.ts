import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { namedUuid } from './random.ts';
import type { State } from './state.ts';

export interface StoredFile {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  /** What the platform was told along with the bytes. */
  readonly details: Readonly<Record<string, unknown>>;
}

/** The files that were uploaded, oldest first. */
export interface Files {
  readonly list: () => StoredFile[];
  readonly get: (id: string) => StoredFile | undefined;
  readonly bytes: (id: string) => Uint8Array<ArrayBuffer>;
  readonly add: (file: File, details?: StoredFile['details'], id?: string) => Promise<StoredFile>;
}

/** The bytes stay out of the state, which is read whole at each start. */
export function openFiles(state: State, dir: string | undefined): Files {
  const table = state.table<StoredFile>('files');
  const inMemory = new Map<string, Uint8Array>();
  return {
    list: () => [...table.rows.values()],
    get: (id) => table.rows.get(id),
    bytes: (id) => new Uint8Array(dir ? readFileSync(join(dir, id)) : (inMemory.get(id) ?? [])),
    async add(file, details = {}, givenId) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const id = givenId ?? namedUuid('upload', table.rows.size);
      if (dir) {
        mkdirSync(dir, { recursive: true });
        writeFileSync(join(dir, id), bytes);
      } else inMemory.set(id, bytes);
      const stored = { id, name: file.name, type: file.type, size: file.size, details };
      table.set(id, stored);
      state.commit();
      return stored;
    },
  };
}

export function asDownload(
  bytes: BodyInit,
  { name, type }: Pick<StoredFile, 'name' | 'type'>,
): Response {
  const headers = {
    'Content-Type': type || 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name)}`,
  };
  return new Response(bytes, { headers });
}

/** A multipart part that holds JSON. Undefined when it is missing, is a file or holds something else. */
export async function jsonPart(form: FormData, name: string): Promise<unknown> {
  const part = form.get(name);
  return typeof part !== 'string' ? undefined : new Response(part).json().catch(() => undefined);
}
