import type { Context, Hono } from 'hono';
import { namedUuid } from '../kit/random.ts';
import type { Installation } from './installation.ts';
import type { Task } from './model.ts';
import { refuse } from './wire.ts';

const actionId = (name: string): string => namedUuid('task-action', name);

function actionsOf({ name }: Task): { id: string; name: string }[] {
  const names = String(name).startsWith('Answer')
    ? ['Answered', 'Refer to legal']
    : ['Approve', 'Reject'];
  return names.map((each) => ({ id: actionId(each), name: each }));
}

/** It starts a workflow, whose first task lands in the inbox. */
const EVENT = 'InspectionRequested';
/** The same, for the document that `documentId` names. */
const DOCUMENT_EVENT = 'DocumentReceived';

export const WORKFLOW_SETTINGS = {
  taskActions: `Approve=${actionId('Approve')}, Reject=${actionId('Reject')}`,
  taskEvents: `Request an inspection=${EVENT}`,
  recordEvents: `EntityCustomer.Request an inspection=${EVENT}`,
  uploadEvents: `Send for review=${DOCUMENT_EVENT}`,
  eventField: 'RelatedTo',
};

export function addWorkflow(app: Hono, { inbox, files, behaviour }: Installation): void {
  const taskIn = (c: Context): Task =>
    inbox.list().find(({ id }) => id === c.req.param('id')) ?? refuse(404, 'No such task');
  const mark = (c: Context, started: boolean): Response => {
    const task = taskIn(c);
    if (Boolean(task.started) === started) {
      refuse(400, started ? 'The task is already started' : 'The task is not started');
    }
    inbox.put({ ...task, started });
    return c.body(null, 204);
  };
  app.get('/workflow/task/:id', (c) => {
    const task = taskIn(c);
    return Response.json({
      ...task,
      workflow: { id: namedUuid('workflow'), name: 'Permits and inspections' },
      indexValues: [{ name: 'Priority', value: 'Normal' }],
      ...(behaviour.listsTaskActions && { actions: actionsOf(task) }),
    });
  });
  app.post('/workflow/task/:id/start', (c) => mark(c, true));
  app.post('/workflow/task/:id/put-back', (c) => mark(c, false));
  app.post('/workflow/task/:id/complete/:action', (c) => {
    const task = taskIn(c);
    if (!actionsOf(task).some(({ id }) => id === c.req.param('action')))
      refuse(400, 'The task has no such action');
    inbox.finish(task.id);
    return c.body(null, 204);
  });
  app.post('/workflow/fire-event/:name/START', async (c) => {
    const event = c.req.param('name');
    if (event !== EVENT && event !== DOCUMENT_EVENT) refuse(404, 'No such event');
    const values = await c.req.json<{ name: string; value: unknown }[] | null>().catch(() => null);
    if (!Array.isArray(values)) return refuse(400, 'The body must be an array');
    const given = (key: string): unknown => values.find(({ name }) => name === key)?.value;
    const objectId = given(WORKFLOW_SETTINGS.eventField);
    if (event === EVENT) inbox.add({ name: 'Plan the requested inspection', objectId });
    else {
      const file = files.get(String(given('documentId'))) ?? refuse(400, 'No such document');
      inbox.add({ name: `Review ${file.name}`, objectId });
    }
    return c.body(null, 204);
  });
}
