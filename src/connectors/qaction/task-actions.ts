import { z } from 'zod';
import type { TaskAction } from '../../domain/collections.ts';
import { invalidInput, RemoteError } from '../../domain/errors.ts';
import { refsOf } from '../../domain/values.ts';
import type { ConnectorContext, RemoteRecord } from '../connector.ts';
import { beforeSending, hasCode } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { splitList } from './settings.ts';

type Task = Pick<RemoteRecord, 'id' | 'values'>;

interface TaskRequest {
  readonly action: TaskAction;
  readonly request: (task: Task) => HttpRequest;
}

/** Entries such as `Approve=APPROVE`. A name alone is its own label. */
function namedIn(setting: string | undefined): { label: string; name: string }[] {
  return splitList(setting, /[,;\n]/).map((entry) => {
    const [label, name = label, ...rest] = entry.split('=').map((part) => part.trim());
    if (label && name && rest.length === 0) return { label, name };
    throw invalidInput(`Cannot read "${entry}" in the task settings. Write it like Label=name.`);
  });
}

export function readTaskActions(settings: ConnectorContext['settings']): TaskRequest[] {
  const about = ({ values }: Task): object[] =>
    settings.eventField
      ? refsOf(values.link).map(({ id }) => ({ name: settings.eventField, value: id }))
      : [];
  return [
    {
      action: { id: 'start', label: 'Start' },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/start` }),
    },
    {
      action: { id: 'put-back', label: 'Put back' },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/put-back` }),
    },
    ...namedIn(settings.taskActions).map(({ label, name }): TaskRequest => ({
      action: { id: `complete:${name}`, label: `Complete: ${label}`, isFinal: true },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/complete/${name}` }),
    })),
    ...namedIn(settings.taskEvents).map(({ label, name }): TaskRequest => ({
      action: { id: `event:${name}`, label: `Fire event: ${label}`, isFinal: true },
      request: (task) => ({ path: path`/workflow/fire-event/${name}/START`, body: about(task) }),
    })),
  ];
}

export async function sendTaskAction(
  http: HttpClient,
  { request }: TaskRequest,
  task: Task,
): Promise<void> {
  // A stale token or a dead link is met by this read, which is safe to repeat.
  await http.read({ path: path`/workflow/task/${task.id}` }, z.unknown()).catch(beforeSending);
  await http.writeText({ ...request(task), method: 'POST', once: true }).catch((error: unknown) => {
    if (!hasCode(error, 'unauthorized')) throw error;
    const message = 'The QAction session ended just then. Try again.';
    throw new RemoteError('unauthorized', message, { surelyNotApplied: true });
  });
}
