import { z } from 'zod';
import type { TaskAction } from '../../domain/collections.ts';
import type { Option } from '../../domain/fields.ts';
import type { TaskDetails } from '../../domain/task-details.ts';
import { refsOf } from '../../domain/values.ts';
import type { ConnectorContext, RemoteRecord } from '../connector.ts';
import { beforeSending } from '../failures.ts';
import type { HttpClient, HttpRequest } from '../http/client.ts';
import { path } from '../http/path.ts';
import { refusal } from '../wire-values.ts';
import { eventAction, eventRequest, postOnce } from './events.ts';
import { readObject } from './objects.ts';
import { parseNamed, splitList, type TypeSettings } from './settings.ts';
import { factsIn, ownActionsIn } from './task-reply.ts';

type Settings = ConnectorContext['settings'];
type Target = Pick<RemoteRecord, 'id' | 'values'>;

interface ActionRequest {
  readonly action: TaskAction;
  readonly request: (target: Target) => HttpRequest;
}

/** A task's `own` ways to be completed take the place of those in the settings. */
export function taskActionsOf(settings: Settings, own: readonly Option[] = []): ActionRequest[] {
  const named = (setting: string | undefined): Option[] =>
    splitList(setting, /[,;\n]/).map(parseNamed);
  const configured = named(settings.taskActions);
  const endings =
    own.length > 0
      ? own.map((each) => configured.find(({ id }) => id === each.id) ?? each)
      : configured;
  return [
    {
      action: { id: 'start', label: 'Start' },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/start` }),
    },
    {
      action: { id: 'put-back', label: 'Put back' },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/put-back` }),
    },
    ...endings.map((ending): ActionRequest => ({
      action: { id: `complete:${ending.id}`, label: `Complete: ${ending.label}`, isFinal: true },
      request: ({ id }) => ({ path: path`/workflow/task/${id}/complete/${ending.id}` }),
    })),
    ...named(settings.taskEvents).map((event): ActionRequest => ({
      action: eventAction(event),
      request: ({ values }) =>
        eventRequest(event.id, [settings.eventField, refsOf(values.link)[0]?.id]),
    })),
  ];
}

/** Its shape is not published, so nothing in it is required. */
async function readReply(http: HttpClient, id: string): Promise<unknown> {
  return (await http.read({ path: path`/workflow/task/${id}` }, z.unknown())).body;
}

export async function readTask(
  http: HttpClient,
  settings: Settings,
  id: string,
): Promise<TaskDetails> {
  const reply = await readReply(http, id);
  const actions = taskActionsOf(settings, ownActionsIn(reply)).map(({ action }) => action);
  return { facts: factsIn(reply), actions };
}

// Each action begins with a read, which is safe to repeat, to meet a stale token or a dead link.

export async function runOnTask(
  http: HttpClient,
  settings: Settings,
  task: Target,
  actionId: string,
): Promise<void> {
  const own = ownActionsIn(await readReply(http, task.id).catch(beforeSending));
  const chosen = taskActionsOf(settings, own).find(({ action }) => action.id === actionId);
  if (!chosen) throw refusal('This task no longer offers that action.');
  await postOnce(http, chosen.request(task));
}

export async function runOnRecord(
  http: HttpClient,
  { eventField }: Settings,
  type: TypeSettings,
  id: string,
  actionId: string,
): Promise<void> {
  const event = type.recordEvents.find((each) => eventAction(each).id === actionId);
  if (!event) throw refusal("That event is no longer in this connection's settings.");
  if (!(await readObject(http, type, id).catch(beforeSending))) {
    throw refusal('The record was deleted, or you can no longer see it.');
  }
  await postOnce(http, eventRequest(event.id, [eventField, id]));
}
