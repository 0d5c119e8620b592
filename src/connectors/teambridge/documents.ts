import { z } from 'zod';
import { MEGABYTE, type DocumentSupport } from '../../domain/documents.ts';
import { fold } from '../../domain/fold.ts';
import { formWithFile, type Documents } from '../documents.ts';
import type { HttpClient } from '../http/client.ts';

const uploadReply = z.object({ data: z.object({ url: z.string() }) });

const FOR_USERS = 'Teambridge files this under the user. It can be opened only in Teambridge.';
const FOR_OTHERS =
  "Teambridge can tie a document only to a user. This file will go among the account's documents, " +
  'with no link to this record, and can be opened only in Teambridge.';

export function isUsersName(name: string): boolean {
  return fold(name).trim() === 'users';
}

export function documentSupport(isUsers: boolean): DocumentSupport {
  return { maxBytes: 100 * MEGABYTE, listing: 'none', caveat: isUsers ? FOR_USERS : FOR_OTHERS };
}

export function teambridgeDocuments(http: HttpClient): Documents {
  return {
    async upload({ collection, record }, { name }, content) {
      const isUser = isUsersName(collection.title);
      const form = formWithFile(isUser ? { request: { userId: record.id } } : {}, name, content);
      await http.write({ method: 'POST', path: '/v1/documents', content: form }, uploadReply);
      return null;
    },
  };
}
