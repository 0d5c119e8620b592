import type { Context, Hono } from 'hono';
import type { Installation } from './installation.ts';
import type { Task } from './model.ts';
import { refuse } from './wire.ts';

const ACTIONS = ['APPROVE', 'REJECT'];
/** It starts a workflow, whose first task lands in the inbox. */
const EVENT = 'InspectionRequested';

export const WORKFLOW_SETTINGS = {
  taskActions: 'Approve=APPROVE, Reject=REJECT',
  taskEvents: `Request an inspection=${EVENT}`,
  eventField: 'RelatedTo',
};

export function addWorkflow(app: Hono, { inbox }: Installation): void {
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
  app.get('/workflow/task/:id', (c) => Response.json(taskIn(c)));
  app.post('/workflow/task/:id/start', (c) => mark(c, true));
  app.post('/workflow/task/:id/put-back', (c) => mark(c, false));
  app.post('/workflow/task/:id/complete/:action', (c) => {
    const { id } = taskIn(c);
    if (!ACTIONS.includes(c.req.param('action'))) refuse(400, 'The task has no such action');
    inbox.finish(id);
    return c.body(null, 204);
  });
  app.post('/workflow/fire-event/:name/START', async (c) => {
    if (c.req.param('name') !== EVENT) refuse(404, 'No such event');
    const values = await c.req.json<{ name: string; value: unknown }[] | null>().catch(() => null);
    if (!Array.isArray(values)) return refuse(400, 'The body must be an array');
    const about = values.find(({ name }) => name === WORKFLOW_SETTINGS.eventField);
    inbox.add({ name: 'Plan the requested inspection', objectId: about?.value });
    return c.body(null, 204);
  });
}
