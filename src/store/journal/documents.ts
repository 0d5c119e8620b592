import { z } from 'zod';
import { remoteDocumentSchema } from '../../domain/documents.ts';
import type { Entry } from '../../domain/outbox.ts';
import type { JournalDb } from './tables.ts';

const documents = z.array(remoteDocumentSchema).readonly().default([]);

const knownSchema = z.object({
  /** As last listed or, where the platform lists none, as sent from here. */
  listed: documents,
  listedAt: z.number().nullable().default(null),
  /** Those with a copy on this computer. */
  kept: documents,
});

type Known = Readonly<z.output<typeof knownSchema>>;
export type Owner = Pick<Entry, 'connectionId' | 'collectionId' | 'recordId'>;

export function knownDocuments(db: JournalDb, owner: Owner): Known {
  const row = db.get(
    db.query
      .selectFrom('documents')
      .select('body')
      .where('connection_id', '=', owner.connectionId)
      .where('collection_id', '=', owner.collectionId)
      .where('record_id', '=', owner.recordId),
  );
  return knownSchema.parse(row ? JSON.parse(row.body) : {});
}

export function noteDocuments(
  db: JournalDb,
  owner: Owner,
  change: (known: Known) => Partial<Known>,
): void {
  db.transaction(() => {
    const known = knownDocuments(db, owner);
    const body = JSON.stringify({ ...known, ...change(known) });
    db.run(
      db.query
        .insertInto('documents')
        .values({
          connection_id: owner.connectionId,
          collection_id: owner.collectionId,
          record_id: owner.recordId,
          body,
        })
        .onConflict((conflict) => conflict.doUpdateSet({ body })),
    );
  });
}

/** The records whose documents are known. */
export function documentOwners(db: JournalDb, connectionId: string): Owner[] {
  return db.all(
    db.query
      .selectFrom('documents')
      .select(['connection_id as connectionId', 'collection_id as collectionId'])
      .select('record_id as recordId')
      .where('connection_id', '=', connectionId),
  );
}

export function forgetDocuments(db: JournalDb, owner: Owner): void {
  db.run(
    db.query
      .deleteFrom('documents')
      .where('connection_id', '=', owner.connectionId)
      .where('collection_id', '=', owner.collectionId)
      .where('record_id', '=', owner.recordId),
  );
}
