import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { SatchelError } from '../../../domain/errors.ts';
import { checkCondition, checkReport } from '../../../domain/query/check.ts';
import { fieldsNamedBy } from '../../../domain/query/condition.ts';
import { checkMirrored } from '../../../domain/query/left-out.ts';
import { fieldIn, MissingFieldError, sourcesOf } from '../../../domain/query/source.ts';
import {
  savedContentSchema,
  viewOf,
  type SavedContent,
  type SavedQuery,
} from '../../../domain/query/view.ts';
import { listConnections } from '../../../store/journal/connections.ts';
import { packOutcome } from '../../../store/journal/packs.ts';
import {
  deleteSavedQuery,
  listSavedQueries,
  writeSavedQuery,
} from '../../../store/journal/saved-queries.ts';
import type { EngineContext, ReadContext } from '../../runtime/context.ts';
import { handler } from '../../runtime/handlers.ts';
import { queryAt } from './queries.ts';
import type { SavedQueryView } from './views.ts';

const nameSchema = z.string().trim().min(1, 'Give it a name.').max(200);

/** The ids of the fields that it filters, sorts, groups or measures by. */
function fieldsUsedBy(content: SavedContent): string[] {
  const { condition, sort } = viewOf(content);
  const inReport =
    content.kind === 'report' ? [...content.report.groupBy, content.report.measure] : [];
  const uses = [...sort, ...inReport].flatMap((use) => ('field' in use ? use.field : []));
  return [...fieldsNamedBy(condition), ...uses];
}

/** Throws if it cannot run. Gives the labels of the fields it uses. */
function check(context: ReadContext, content: SavedContent): SavedQuery['labels'] {
  const view = viewOf(content);
  const query = queryAt(context, view);
  checkCondition(view.condition, query.source, query.scope);
  checkMirrored(view.condition, query.source, query.scope);
  if (content.kind === 'report') checkReport(content.report, query.source);
  else for (const { field } of view.sort) fieldIn(query.source, field);
  const named = new Set(fieldsUsedBy(content));
  const used = [...sourcesOf(query.scope), query.source]
    .flatMap(({ fields }) => fields)
    .filter(({ id }) => named.has(id));
  return Object.fromEntries(used.map(({ id, label }) => [id, label]));
}

function presented(context: ReadContext, saved: SavedQuery): SavedQueryView {
  try {
    check(context, saved);
    return { ...saved, problem: null };
  } catch (error) {
    if (!(error instanceof SatchelError) || !['invalid-input', 'not-found'].includes(error.code))
      throw error;
    const named =
      error instanceof MissingFieldError
        ? new MissingFieldError(error.source, error.fieldId, saved.labels[error.fieldId])
        : error;
    return { ...saved, problem: named.message };
  }
}

function save(context: EngineContext, saved: SavedQuery): SavedQueryView {
  writeSavedQuery(context.store.journal, saved);
  context.announce('connections');
  return presented(context, saved);
}

/** Changes are announced under `connections`. */
export const savedQueryHandlers = {
  /** Views and reports: the packs' lists, then the user's own, oldest first. */
  listSavedQueries: handler(
    { window: true },
    z.void(),
    (context: ReadContext): SavedQueryView[] => {
      const { journal } = context.store;
      const fromPacks = listConnections(journal).flatMap(
        ({ id }) => packOutcome(journal, id).lists,
      );
      return [
        ...fromPacks.map((list) => ({ ...presented(context, list), isFromPack: true })),
        ...listSavedQueries(journal).map((saved) => presented(context, saved)),
      ];
    },
  ),

  createSavedQuery: handler(
    { window: true },
    z.object({ name: nameSchema, content: savedContentSchema }),
    (context: EngineContext, { name, content }): SavedQueryView => {
      const labels = check(context, content);
      return save(context, { ...content, id: randomUUID(), name, labels });
    },
  ),

  /** Renames it, replaces what it shows, or both. */
  updateSavedQuery: handler(
    { window: true },
    z.object({
      id: z.string(),
      name: nameSchema.optional(),
      content: savedContentSchema.optional(),
    }),
    (context: EngineContext, { id, name, content }): SavedQueryView => {
      const saved = listSavedQueries(context.store.journal).find((each) => each.id === id);
      if (!saved) throw new SatchelError('not-found', 'That view or report has been deleted.');
      const labels = content ? check(context, content) : saved.labels;
      return save(context, { ...(content ?? saved), id, name: name ?? saved.name, labels });
    },
  ),

  deleteSavedQuery: handler(
    { window: true },
    z.object({ id: z.string() }),
    (context: EngineContext, { id }): void => {
      deleteSavedQuery(context.store.journal, id);
      context.announce('connections');
    },
  ),
};
