import { namedUuid } from '../kit/random.ts';
import { aliasOf, appAt, JSON_DATA, USERS, workspaceOf, type App, type Cells } from './apps.ts';
import type { Tenant, Ticket, Version } from './tenant.ts';

const iso = (time: number): string => new Date(time).toISOString();
const nameOf = (id: unknown): string | undefined => USERS.find((user) => user.id === id)?.name;

function resolved(tenant: Tenant, app: App | undefined, values: Cells): Cells {
  const entries = (app?.fields ?? []).flatMap(({ name, custom, lookup }): [string, unknown][] => {
    const value = values[name];
    if (typeof value !== 'string') return [];
    const linked = custom === 'lookup_link_to_entity' ? tenant.ticket(value) : undefined;
    const label = lookup?.[value] ?? nameOf(value) ?? linked?.values.title;
    return label ? [[`${name}__resolved`, label]] : [];
  });
  return Object.fromEntries(entries);
}

function withBlanks(app: App | undefined, values: Cells): Cells {
  return Object.fromEntries((app?.fields ?? []).map(({ name }) => [name, values[name] ?? null]));
}

/** A list's own key holds only a handle. Its members are beside it, or apart on an older server. */
function withLists(tenant: Tenant, app: App | undefined, values: Cells, older: boolean): Cells {
  const cells = { ...values };
  const people: Record<string, Cells[]> = {};
  const links: Record<string, Cells[]> = {};
  for (const { name, type, custom } of app?.fields ?? []) {
    const ids = values[name];
    if (type !== 'list' || !Array.isArray(ids)) continue;
    const isPeople = custom === 'authorinfo';
    const members = ids.map(String).map((id) => {
      if (!isPeople) return { id, title: tenant.ticket(id)?.values.title };
      const { name: whole = '', email } = USERS.find((user) => user.id === id) ?? {};
      const [first_name, last_name] = whole.split(' ');
      return { id, first_name, last_name, email };
    });
    cells[name] = namedUuid('comind-list', name, ids.join());
    if (older) (isPeople ? people : links)[name] = members;
    else cells[`${name}__list`] = members;
  }
  return older ? { ...cells, __people_lists: people, __link_lists: links } : cells;
}

export function transitionsOf({ locked }: Tenant, { id, app, values }: Ticket): string[] {
  const comment = appAt(app)?.offersComment ? ['comment'] : [];
  if (locked.has(id)) return ['copy', ...comment];
  const own = appAt(app)?.actions.filter(({ from }) => !from || from === values.state) ?? [];
  return ['edit', 'delete', ...comment, ...own.map(({ alias }) => alias)];
}

export function showTicket(
  tenant: Tenant,
  ticket: Ticket,
  withRichTexts: boolean,
  older: boolean,
): Cells {
  const app = appAt(ticket.app);
  return {
    id: ticket.id,
    number: ticket.number,
    project_alias: workspaceOf(ticket.app),
    publishing_alias: aliasOf(ticket.app),
    ...withLists(tenant, app, withBlanks(app, ticket.values), older),
    // The server's own bookkeeping, which no schema lists.
    global_acl_id: namedUuid('comind-acl', ticket.app),
    flid: ticket.number,
    ui_origin: 'web',
    [JSON_DATA]: ticket.values[JSON_DATA],
    ...(!withRichTexts && { description: undefined }),
    creation_date: iso(ticket.createdAt),
    update_date: iso(ticket.updatedAt),
    created_by_account_id: ticket.createdBy,
    update_account_id: ticket.updatedBy,
    _renderobj: resolved(tenant, app, ticket.values),
    transitions: transitionsOf(tenant, ticket),
  };
}

export function showVersion(
  tenant: Tenant,
  version: Version,
  asSnapshot: boolean,
  older: boolean,
): Cells {
  const app = appAt(tenant.ticket(version.ticketId)?.app ?? '');
  const values = asSnapshot ? withBlanks(app, version.snapshot) : version.changed;
  return {
    id: version.ticketId,
    version_id: version.id,
    version_timestamp: iso(version.at),
    version_account_id: version.by,
    version_account_id__resolved: nameOf(version.by),
    transition: version.transition,
    comment: version.comment,
    minor_change: false,
    attachments__list: version.attachments,
    ...withLists(tenant, app, values, older),
    ...resolved(tenant, app, values),
  };
}

export function showSchema({ key, fields, actions }: App): Cells {
  const described = fields.map(({ name, caption, type, custom, extras }): [string, Cells] => [
    name,
    {
      name,
      ed_caption: caption,
      field_type: type === 'list' ? 'string' : type,
      ed_custom_field_type: custom,
      ...extras,
    },
  ]);
  const lookups = fields.flatMap(({ name, lookup }): [string, Cells[]][] =>
    lookup ? [[name, Object.entries(lookup).map(([id, caption]) => ({ id, caption }))]] : [],
  );
  const standard = ['Add', 'Edit', 'Delete'].map((caption) => ({
    alias: caption.toLowerCase(),
    caption,
  }));
  return {
    id: key,
    fields: Object.fromEntries(described),
    lookups: Object.fromEntries(lookups),
    transitions: [...standard, ...actions].map(({ alias, caption }) => ({
      alias,
      caption,
      visible: true,
    })),
  };
}
