import { randomUUID } from 'node:crypto';
import { COMMENT_ACTION, fieldById, type Collection } from '../../domain/collections.ts';
import { isStoredAs } from '../../domain/tidying.ts';
import { refsOf, sameValue, type Values } from '../../domain/values.ts';
import type { RemoteRecord } from '../connector.ts';
import { beforeSending } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { refusal, toText } from '../wire-values.ts';
import { OFFERED } from './fields.ts';
import { VERSION } from './history-collection.ts';
import { readHistory } from './history-rows.ts';
import { SEPARATOR, versionsOf } from './history.ts';
import { HTML_MARK, perform } from './operations.ts';
import { appOf, condition, readRows } from './rows.ts';

function idIn(values: Values, fieldId: string): string | undefined {
  return refsOf(values[fieldId])[0]?.id;
}

/** The record's versions that sending `sent` may have made. */
async function lookalikes(
  http: HttpClient,
  collection: Collection,
  sent: Values,
): Promise<RemoteRecord[]> {
  const [me] = refsOf(sent[VERSION.by]);
  const isComment = idIn(sent, VERSION.action) === COMMENT_ACTION;
  const mine = sent[VERSION.comment];
  return (await versionsOf(http, collection, idIn(sent, VERSION.record)))
    .map((version) =>
      // Some servers give only the author's name.
      me && idIn(version.values, VERSION.by) === me.label
        ? { ...version, values: { ...version.values, [VERSION.by]: [me] } }
        : version,
    )
    .filter(({ values }) => {
      if (!isComment) return sameValue(values[VERSION.action], sent[VERSION.action]);
      const theirs = values[VERSION.comment];
      const isByMe = sameValue(values[VERSION.by], sent[VERSION.by]);
      return (
        theirs !== undefined &&
        (isByMe || isStoredAs(fieldById(collection, VERSION.comment), mine, theirs))
      );
    });
}

/** Where a record does not offer `comment`, a comment goes with an edit. */
async function commentAction(
  http: HttpClient,
  collection: Collection,
  id: string,
): Promise<string> {
  const { rows } = await readRows(http, {
    app: appOf(collection.id),
    rlx: condition('id', '=', id),
  });
  const offered = rows.find((row) => row.id === id)?.[OFFERED];
  return Array.isArray(offered) && offered.includes(COMMENT_ACTION) ? COMMENT_ACTION : 'edit';
}

/** Comments on a record or runs one of its actions. The reply does not name the new version. */
export async function createVersion(
  http: HttpClient,
  collection: Collection,
  values: Values,
): Promise<string> {
  const [id, action] = [idIn(values, VERSION.record), idIn(values, VERSION.action)];
  if (!id || !action) throw refusal('This needs a record and an action.');
  const comment = toText(values[VERSION.comment]);
  const before = await lookalikes(http, collection, values).catch(beforeSending);
  const transition =
    action === COMMENT_ACTION
      ? await commentAction(http, collection, id).catch(beforeSending)
      : action;
  await perform(http, {
    id,
    transition,
    comment: comment && HTML_MARK + comment,
  });
  // It was accepted, so nothing may fail from here on. The next pull brings what is missed.
  const after = await lookalikes(http, collection, values).catch(() => []);
  const made = after.findLast((version) => !before.some((old) => old.id === version.id));
  return made?.id ?? [id, randomUUID()].join(SEPARATOR);
}

/** Null for an action that has never left a version: finding none then proves nothing. */
export async function findVersions(
  http: HttpClient,
  collection: Collection,
  values: Values,
  thorough: boolean,
): Promise<RemoteRecord[] | null> {
  const found = await lookalikes(http, collection, values);
  const action = idIn(values, VERSION.action) ?? '';
  if (!thorough || action === COMMENT_ACTION || found.length > 0) return found;
  const rlx = condition('transition', '=', action);
  const { rows } = await readHistory(http, { app: appOf(collection.id), rlx });
  return rows.some((row) => row.transition === action) ? found : null;
}
