import { z } from 'zod';
import type { Collection } from '../../domain/collections.ts';
import { MEGABYTE, type DocumentSupport } from '../../domain/documents.ts';
import type { Field } from '../../domain/fields.ts';
import { fold } from '../../domain/fold.ts';
import { formWithFile, type Documents } from '../documents.ts';
import type { HttpClient } from '../http/client.ts';
import { fieldCalled } from './fields.ts';

const uploadReply = z.object({
  data: z.object({ url: z.string(), recordId: z.string().min(1).optional().catch(undefined) }),
});

const FOR_USERS = 'Teambridge files this under the user. It can be opened only in Teambridge.';
const FOR_OTHERS =
  "Teambridge can tie a document only to a user. This file will go among the account's documents, " +
  'with no link to this record, and can be opened only in Teambridge.';

/** A definition that 0.1.0 stored has no kind. */
function isUsers({ wire, title }: Collection): boolean {
  return wire ? wire.kind === 'user' : fold(title) === 'users';
}

function ownerField({ fields }: Collection): Field | undefined {
  const people = fields.filter(({ type }) => type === 'person');
  return fieldCalled(people, /^owner$/i) ?? people[0];
}

/** Documents are the records of a built-in collection, each with a user as its owner. */
export function withDocuments(collections: readonly Collection[]): Collection[] {
  const held = collections.find(({ wire }) => wire?.kind === 'document');
  const owner = held && ownerField(held);
  const heldIn = held && owner && { collectionId: held.id, ownerField: owner.id };
  const supportOf = (collection: Collection): DocumentSupport => {
    const maxBytes = 100 * MEGABYTE;
    if (!isUsers(collection)) return { maxBytes, listing: 'none', caveat: FOR_OTHERS };
    return { maxBytes, listing: heldIn ? 'records' : 'none', heldIn, caveat: FOR_USERS };
  };
  return collections.map((collection) => ({
    ...collection,
    // As a link, the owner is indexed, and leads to the person.
    fields: collection.fields.map((field) =>
      field === owner ? { ...field, type: 'link' } : field,
    ),
    documents: supportOf(collection),
  }));
}

export function teambridgeDocuments(http: HttpClient): Documents {
  return {
    async upload({ collection, record }, { name }, content) {
      const isUser = isUsers(collection);
      const form = formWithFile(isUser ? { request: { userId: record.id } } : {}, name, content);
      const { data } = await http.write(
        { method: 'POST', path: '/v1/documents', content: form },
        uploadReply,
      );
      return data.recordId ?? null;
    },
  };
}
