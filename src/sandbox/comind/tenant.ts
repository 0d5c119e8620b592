import { namedUuid } from '../kit/random.ts';
import type { Foundation } from '../kit/sandbox.ts';
import { appAt, type Cells } from './apps.ts';

export interface Ticket {
  readonly id: string;
  readonly app: string;
  readonly number: number;
  readonly values: Cells;
  readonly createdAt: number;
  readonly createdBy: string;
  readonly updatedAt: number;
  readonly updatedBy: string;
}

export interface Version {
  readonly id: string;
  readonly ticketId: string;
  readonly at: number;
  readonly by: string;
  readonly transition: string;
  readonly comment: string | null;
  readonly changed: Cells;
  readonly snapshot: Cells;
  readonly attachments?: readonly Cells[];
}

export interface Change {
  readonly by: string;
  readonly at?: number;
  readonly transition?: string;
  readonly comment?: string;
  readonly values?: Cells;
  readonly attachments?: readonly Cells[];
}

export interface Tenant {
  readonly files: Foundation['files'];
  /** Ids of records that the user may see, and perhaps comment on, but not change. */
  readonly locked: Set<string>;
  readonly tickets: () => Ticket[];
  readonly ticket: (id: string) => Ticket | undefined;
  /** Oldest first. A deleted record's go with it. */
  readonly versions: () => Version[];
  readonly add: (app: string, change: Change) => Ticket;
  readonly change: (id: string, change: Change) => Ticket;
  readonly remove: (id: string) => void;
}

/** What `seed` adds is made again at each start, so only later changes are saved. */
export function openTenant(
  { state, files, origin, now }: Foundation,
  seed: (tenant: Tenant) => void,
): Tenant {
  const tickets = new Map<string, Ticket | null>();
  const versions = new Map<string, Version>();
  const saved = {
    tickets: state.table<Ticket | null>('tickets'),
    versions: state.table<Version>('versions'),
  };
  let isSeeded = false;

  function put(id: string, ticket: Ticket | null): void {
    tickets.set(id, ticket);
    if (isSeeded) saved.tickets.set(id, ticket);
  }

  function log(ticket: Ticket, change: Omit<Version, 'id' | 'ticketId' | 'snapshot'>): void {
    const id = namedUuid('comind-version', origin.seed, versions.size);
    const version = { ...change, id, ticketId: ticket.id, snapshot: ticket.values };
    versions.set(id, version);
    if (isSeeded) saved.versions.set(id, version);
  }

  const tenant: Tenant = {
    files,
    locked: new Set(),
    tickets: () => [...tickets.values()].filter((ticket) => ticket !== null),
    ticket: (id) => tickets.get(id) ?? undefined,
    versions: () => [...versions.values()].filter(({ ticketId }) => tickets.get(ticketId)),
    add(app, { by, at = now(), values: given }) {
      const [state] = Object.keys(
        appAt(app)?.fields.find(({ name }) => name === 'state')?.lookup ?? {},
      );
      if (!state) throw new Error(`The sandbox has no app ${app}.`);
      const values = { state, ...given };
      const number = tickets.size + 1;
      const id = namedUuid('comind-ticket', origin.seed, number);
      const ticket = {
        id,
        app,
        number,
        values,
        createdAt: at,
        createdBy: by,
        updatedAt: at,
        updatedBy: by,
      };
      put(id, ticket);
      log(ticket, { at, by, transition: 'add', comment: null, changed: values });
      return ticket;
    },
    change(
      id,
      { by, at = now(), transition = 'edit', comment = null, values: given, attachments },
    ) {
      const before = tickets.get(id);
      if (!before) throw new Error(`The sandbox has no record ${id}.`);
      const action = appAt(before.app)?.actions.find(({ alias }) => alias === transition);
      const changed = { ...given, ...action?.sets };
      const isComment =
        ['edit', 'comment'].includes(transition) &&
        !attachments &&
        Object.keys(changed).length === 0;
      const stamp = isComment || action?.skipAuditTrail ? {} : { updatedAt: at, updatedBy: by };
      const ticket = { ...before, ...stamp, values: { ...before.values, ...changed } };
      put(id, ticket);
      if (!action?.skipAuditTrail) {
        log(ticket, {
          at,
          by,
          transition: isComment ? 'comment' : transition,
          comment,
          changed,
          attachments,
        });
      }
      return ticket;
    },
    remove: (id) => put(id, null),
  };
  seed(tenant);
  for (const [id, ticket] of saved.tickets.rows) tickets.set(id, ticket);
  for (const [id, version] of saved.versions.rows) versions.set(id, version);
  isSeeded = true;
  return tenant;
}
