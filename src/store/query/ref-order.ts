import { fold } from '../../domain/fold.ts';
import { offeredBy } from '../../domain/query/naming.ts';
import { fieldIn } from '../../domain/query/source.ts';
import type { MirrorDb } from '../mirror/tables.ts';
import { slotOf, type Query } from './statement.ts';

/** A memo of each file's last answer: ordering links reads every linked title, and scrolling asks again. */
const lastRuns = new WeakMap<MirrorDb, { readonly asked: string; readonly runs: number[][] }>();

/** The codes in a choice, person or link column, by current label. Codes that read alike share a run. */
export function runsByLabel(query: Query, fieldId: string): number[][] {
  const { db, source } = query;
  const keys = source.members.map(({ collection }) => collection.key);
  const asked = JSON.stringify([db.pragma('data_version'), db.writes(), keys, fieldId]);
  const last = lastRuns.get(db);
  const runs = last?.asked === asked ? last.runs : readRuns(query, fieldId);
  lastRuns.set(db, { asked, runs });
  return runs;
}

function readRuns({ db, scope, source }: Query, fieldId: string): number[][] {
  const field = fieldIn(source, fieldId);
  const labels = new Map(offeredBy(field, scope)?.map(({ id, label }) => [id, fold(label)]));
  const targets = field.type === 'link' ? scope.collections.map(({ key }) => key) : [];
  const runs = new Map<string, number[]>();
  for (const member of source.members) {
    const sets = db.raw<{ code: number; ids: string; title: string | null }>(
      `SELECT code, ids, (
         SELECT min(folded_title) FROM json_each(ids) AS target
         CROSS JOIN records INDEXED BY records_by_id ON records.id = target.value
         WHERE +records.collection_key IN (SELECT value FROM json_each(@targets))
       ) AS title FROM ref_sets WHERE collection_key = @key AND slot = @slot`,
      {
        key: member.collection.key,
        slot: slotOf(member, fieldId),
        targets: JSON.stringify(targets),
      },
    );
    for (const { code, ids, title } of sets) {
      const label =
        title ??
        (JSON.parse(ids) as string[])
          .map((id) => labels.get(id) ?? fold(id))
          .sort()
          .join(', ');
      const run = runs.get(label) ?? [];
      runs.set(label, run);
      run.push(code);
    }
  }
  return [...runs.keys()].sort().map((label) => runs.get(label) ?? []);
}
