import { z } from 'zod';
import { attachmentSchema } from './documents.ts';
import { changesSchema, valuesSchema } from './value-schemas.ts';
import { applyChanges, refsOf, sameValue, type Changes, type Values } from './values.ts';

const LOCAL_PREFIX = 'local-';

/** Stored entries are parsed again on load, so a key added later needs a default. */
export const entrySchema = z
  .object({
    id: z.string(),
    /** The order the user made them in. */
    seq: z.number(),
    /** Rises on each write, so that sync and the user cannot overwrite each other's. */
    revision: z.number(),
    connectionId: z.string(),
    collectionId: z.string(),
    /** A local id until the record's create is confirmed. */
    recordId: z.string(),
    op: z.enum(['create', 'update', 'delete', 'attach']),
    state: z.enum(['pending', 'sending', 'unknown', 'conflict', 'rejected', 'held', 'done']),
    /** The record's title, kept so that the entry makes sense after the record is gone. */
    title: z.string(),
    changes: changesSchema,
    /** What the user saw before. A field missing here is written whatever it holds now. */
    base: changesSchema,
    /** Set on an `attach`, which changes no field. */
    file: attachmentSchema.nullable().default(null),
    createdAt: z.number(),
    /** Why it is not sent, in plain words. */
    error: z.string().nullable().default(null),
    /** In a conflict, the platform's values of the disputed fields. */
    theirs: changesSchema.default({}),
    /** The fields that the last refusal was about, where it said. */
    refused: z.array(z.string()).readonly().default([]),
    /** What an update's last request carried. The platform may hold any of it. */
    tried: changesSchema.default({}),
    /** An edited create as it was first saved, which a copy of the profile may have sent. */
    firstDraft: changesSchema.nullable().default(null),
    /** The fields that differed from `firstDraft` in a draft since, which a copy may have sent too. */
    redrafted: z.array(z.string()).readonly().default([]),
    /** On a logged activity: the plan of the scheduled one that it completes, as the user saw it. */
    plan: changesSchema.default({}),
    /** Ids of lookalikes that are known not to be this entry. Null when nobody could look. */
    twins: z.array(z.string()).readonly().nullable().default(null),
    /** When its request last left, by the laptop's clock. */
    sentAt: z.number().nullable().default(null),
    /** A create left, and Satchel has yet to see how the platform stored it. */
    awaitsReadBack: z.boolean().default(false),
    /** Set when only the user can tell whether it arrived: the records it may have become. */
    candidates: z
      .array(z.object({ id: z.string(), values: valuesSchema }))
      .readonly()
      .nullable()
      .default(null),
    /** What the last refusal offered instead. */
    offer: z.object({ id: z.string(), label: z.string() }).nullable().default(null),
    /** The id of the offer that the user accepted for this draft. */
    acceptedOffer: z.string().nullable().default(null),
    /** For a logged activity that last left as a record, that record's collection. */
    deliveredTo: z.string().nullable().default(null),
    /** How often the write was answered with a plain 500 or a 409. */
    serverFaults: z.number().default(0),
    finishedAt: z.number().nullable().default(null),
    discardedAt: z.number().nullable().default(null),
    /** The platform's last known time when it was sent or discarded, in case the laptop's is slow. */
    closedAfter: z.number().nullable().default(null),
  })
  .readonly();

export type Entry = z.output<typeof entrySchema>;
export type NewEntry = Omit<z.input<typeof entrySchema>, 'seq' | 'revision'>;
export type EntryState = Entry['state'];

/** Marks a record that has unsent work. */
export interface Pending {
  readonly op: Entry['op'];
  readonly state: EntryState;
}

export function localId(uuid: string): string {
  return LOCAL_PREFIX + uuid;
}

export function isLocalId(id: string): boolean {
  return id.startsWith(LOCAL_PREFIX);
}

/** Records made offline that these changes link to. */
export function localLinks(changes: Changes): string[] {
  return Object.values(changes).flatMap((value) =>
    refsOf(value)
      .map((ref) => ref.id)
      .filter(isLocalId),
  );
}

/** Nothing more happens to it until the user acts. */
export function needsUser({ state, candidates }: Pick<Entry, 'state' | 'candidates'>): boolean {
  if (state === 'unknown') return candidates !== null;
  return state === 'conflict' || state === 'rejected' || state === 'held';
}

/** No request for it can be on its way or have landed, so it is safe to rewrite. */
export function isRewritable({ state }: Pick<Entry, 'state'>): boolean {
  return state === 'pending' || state === 'rejected' || state === 'held';
}

/** What an entry that is about to be edited remembers of its drafts so far. */
export function pastDraftsOf(entry: Entry): Pick<Entry, 'firstDraft' | 'redrafted'> {
  const { op, changes } = entry;
  if (op !== 'create') return { firstDraft: null, redrafted: [] };
  const firstDraft = entry.firstDraft ?? changes;
  const redrafted = Object.keys({ ...firstDraft, ...changes }).filter(
    (id) => !sameValue(firstDraft[id], changes[id]),
  );
  return { firstDraft, redrafted: [...new Set([...entry.redrafted, ...redrafted])] };
}

/** One record as the user left it: the platform's values under its open entries, oldest first. */
export function layOver(
  server: Values | null,
  entries: readonly Entry[],
): { readonly values: Values; readonly pending: Pending | null } | null {
  const first = entries.find(({ op }) => op !== 'attach') ?? entries[0];
  if (!first) return server && { values: server, pending: null };
  if (!server && first.op !== 'create') return null;
  const op = entries.some((entry) => entry.op === 'delete') ? 'delete' : first.op;
  return {
    values: entries.reduce((values, entry) => applyChanges(values, entry.changes), server ?? {}),
    pending: { op, state: first.state },
  };
}
