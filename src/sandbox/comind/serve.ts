import type { Files } from '../kit/files.ts';
import { namedUuid } from '../kit/random.ts';
import { openFoundation, type SandboxOptions } from '../kit/sandbox.ts';
import type { SandboxServer } from '../kit/server.ts';
import { COLLEAGUE, ME, USERS, type Cells, type User } from './apps.ts';
import { BASE_PATH, createApp, type Behaviour } from './routes.ts';
import { seedTenant } from './seed.ts';
import { openTenant, type Tenant, type Ticket, type Version } from './tenant.ts';

const DEFAULT_SIZE = 240;
/** Below what a client would ask for. */
const PAGE_CAP = 80;

/** What a colleague does in the platform's own app. `app` is `WORKSPACE!APP`. */
interface Records {
  readonly list: (app: string) => Ticket[];
  readonly history: (id: string) => Version[];
  readonly add: (app: string, values: Cells) => Ticket;
  readonly edit: (id: string, values: Cells) => Ticket;
  readonly comment: (id: string, html: string) => Ticket;
  readonly act: (id: string, action: string) => Ticket;
  readonly remove: (id: string) => void;
}

export interface ComindServer extends SandboxServer {
  readonly secrets: { readonly token: string };
  readonly settings: Readonly<Record<string, string>>;
  readonly me: User;
  readonly team: readonly User[];
  readonly records: Records;
  readonly files: Files;
  readonly behaviour: Behaviour;
  readonly locked: Tenant['locked'];
}

/** Serves a made-up IT service firm's Comind.work tenant on loopback. */
export async function serveComind(options: SandboxOptions = {}): Promise<ComindServer> {
  const foundation = openFoundation('comind', { ...options, size: options.size ?? DEFAULT_SIZE });
  const tenant = openTenant(foundation, (empty) => seedTenant(empty, foundation.origin));
  const token = namedUuid('comind-token', foundation.origin.seed);
  const behaviour: Behaviour = {
    token,
    pageCap: options.maxPageSize ?? PAGE_CAP,
    forbidden: new Set(),
    history: 'diffs',
    older: false,
  };
  const app = createApp(tenant, behaviour);
  const saved = <T>(result: T): T => {
    foundation.state.commit();
    return result;
  };
  const by = COLLEAGUE.id;
  const server = await foundation.listen(BASE_PATH, (request) => app.fetch(request));
  return {
    ...server,
    secrets: { token },
    settings: {
      activities: 'CRM!TASK',
      activityTitle: 'title',
      activityDue: 'c_due',
      activityLink: 'c_client',
      activityNote: 'description',
      activityAssignee: 'keeper_id',
      activityDone: 'state',
      activityMarker: 'c_satchel_marker',
    },
    me: ME,
    team: USERS,
    files: foundation.files,
    behaviour,
    locked: tenant.locked,
    records: {
      list: (key) => tenant.tickets().filter((ticket) => ticket.app === key),
      history: (id) => tenant.versions().filter(({ ticketId }) => ticketId === id),
      add: (key, values) => saved(tenant.add(key, { by, values })),
      edit: (id, values) => saved(tenant.change(id, { by, values })),
      comment: (id, comment) => saved(tenant.change(id, { by, comment })),
      act: (id, transition) => saved(tenant.change(id, { by, transition })),
      remove: (id) => {
        tenant.remove(id);
        foundation.state.commit();
      },
    },
  };
}
