import { isDeepStrictEqual } from 'node:util';
import { dropsMore, wholeOf } from '../domain/exclusion.ts';
import type { Schema } from '../domain/remote.ts';
import { applyExclusions } from '../domain/settings/apply-exclusions.ts';
import type { FieldLists } from '../domain/settings/declaration.ts';
import { matchFields } from '../domain/settings/excluded-fields.ts';
import { exclusionsOf, updateExclusions } from './journal/exclusions.ts';
import { packedSchema } from './journal/packs.ts';
import type { JournalDb } from './journal/tables.ts';
import { applySchema } from './mirror/apply-schema.ts';
import type { Catalog } from './mirror/catalog.ts';
import type { MirrorDb } from './mirror/tables.ts';

interface Files {
  readonly journal: JournalDb;
  readonly mirror: MirrorDb;
  catalog(): Catalog;
}

/** Gives the mirror a described schema, with the pack laid over it and the excluded fields taken out. */
export function mirrorSchema(
  files: Files,
  connectionId: string,
  described: Schema,
  wanted?: FieldLists,
): void {
  const { journal } = files;
  const packed = packedSchema(journal, connectionId, described);
  const stored = files.catalog().of(connectionId);
  const isListed = ({ id }: { readonly id: string }): boolean =>
    packed.collections.some((each) => each.id === id);
  // A collection that the platform no longer lists still has its records here.
  const whole = [...packed.collections, ...stored.filter((each) => !isListed(each)).map(wholeOf)];
  const old = exclusionsOf(journal, connectionId);
  const { pins } = matchFields(whole, wanted ?? old.wanted, old.pins);
  const all = applyExclusions({ collections: whole, people: packed.people, me: null }, pins);
  const dropped = Object.fromEntries(
    all.flatMap(({ id, exclusion }) => (exclusion ? [[id, exclusion.dropped] as const] : [])),
  );
  // The mirror's own definitions say what it may hold, since it can be behind the journal.
  const owesErasing =
    old.owesErasing ||
    stored.some(({ id, exclusion }) => dropsMore(exclusion?.dropped, dropped[id]));
  updateExclusions(journal, connectionId, {
    ...(wanted && { wanted }),
    pins,
    dropped,
    owesErasing,
  });
  const schema = { ...packed, collections: all.filter(isListed) };
  const unlisted = all.filter((each) => !isListed(each));
  applySchema(files.mirror, connectionId, schema, unlisted);
}

/** It is new, or a crash came between the journal's commit and its own. */
export function isMirrorBehind(files: Files, connectionId: string): boolean {
  const stored = files.catalog().of(connectionId);
  const { dropped } = exclusionsOf(files.journal, connectionId);
  return (
    stored.length === 0 ||
    stored.some(({ id, exclusion }) => !isDeepStrictEqual(exclusion?.dropped, dropped[id]))
  );
}
