import { escapeText } from 'entities';
import {
  aliasOf,
  appAt,
  JSON_DATA,
  ME,
  workspaceOf,
  type App,
  type AppField,
  type Cells,
} from './apps.ts';
import { invalid } from './listing.ts';
import { transitionsOf } from './show.ts';
import type { Tenant, Ticket } from './tenant.ts';
import { readAttachments } from './uploads.ts';

const HTML_MARK = '<!-- html -->';
const NOT_FIELDS = ['id', 'transition', 'comment', 'attachments', 'workspace_alias', 'app_alias'];

const FITS: Readonly<Record<AppField['type'], (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  integer: Number.isInteger,
  float: Number.isFinite,
  bool: (value) => typeof value === 'boolean',
  date: (value) => /^\d{4}-\d\d-\d\d$/.test(String(value)),
  datetime: (value) => /T.+(Z|[+-]\d\d:\d\d)$/.test(String(value)),
  list: () => false,
};

/** Text without the mark is taken for Markdown. */
function richText(text: string): string {
  if (text.startsWith(HTML_MARK)) return text.slice(HTML_MARK.length);
  return `<p>${escapeText(text).replace(/\*(.+?)\*/g, '<em>$1</em>')}</p>`;
}

function valuesIn(app: App, operation: Cells): Cells {
  const given = Object.entries(operation).filter(([name]) => !NOT_FIELDS.includes(name));
  return Object.fromEntries(
    given.map(([name, value]) => {
      if (name === JSON_DATA) return [name, value];
      const field = app.fields.find((each) => each.name === name) ?? invalid(`No field ${name}.`);
      if (value === null) return [name, null];
      if (!FITS[field.type](value)) invalid(`Bad value for ${name}.`);
      if (typeof value !== 'string') return [name, value];
      if (field.lookup && !(value in field.lookup)) invalid(`Bad value for ${name}.`);
      if (field.type === 'datetime') return [name, new Date(value).toISOString()];
      return [name, field.custom === 'richtext' ? richText(value) : value];
    }),
  );
}

function refused(message: string): Cells {
  return { successful: false, warnings: [{ message, severity: 2 }] };
}

function accepted({ id, number, app }: Ticket, effect: 'created' | 'updated' | 'deleted'): Cells {
  const data = { id, number, project_alias: workspaceOf(app), publishing_alias: aliasOf(app) };
  return { successful: true, [effect]: true, data, warnings: [] };
}

/** One operation's result, or null for an unknown id. */
export function perform(
  tenant: Tenant,
  forbidden: ReadonlySet<string>,
  operation: Cells,
): Cells | null {
  const transition = String(operation.transition);
  const ticket = tenant.ticket(String(operation.id));
  if (!ticket && transition !== 'add') return null;
  const app =
    appAt(ticket?.app ?? [operation.workspace_alias, operation.app_alias].map(String).join('!')) ??
    invalid('No such app.');
  if (forbidden.has(workspaceOf(app.key))) return refused('Not allowed');
  const values = valuesIn(app, operation);
  if (!ticket && !values.title) return refused('Title is required');
  if (!ticket) return accepted(tenant.add(app.key, { by: ME.id, values }), 'created');
  if (!transitionsOf(tenant, ticket).includes(transition))
    return refused('This action is not available now');
  if (transition === 'delete') {
    tenant.remove(ticket.id);
    return accepted(ticket, 'deleted');
  }
  const comment = typeof operation.comment === 'string' ? richText(operation.comment) : undefined;
  const attachments =
    'attachments' in operation ? readAttachments(tenant.files, operation.attachments) : undefined;
  const change = { by: ME.id, transition, comment, values, attachments };
  return accepted(tenant.change(ticket.id, change), 'updated');
}
