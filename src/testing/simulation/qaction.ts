import { startQActionSandbox } from '../../sandbox/qaction/index.ts';
import type { TypeName } from '../../sandbox/qaction/model.ts';
import { DIALECT } from '../../sandbox/qaction/dialect.ts';
import type { Adapter, Shelf } from './adapter.ts';

function cell(name: string, value: unknown): string | null {
  if (typeof value !== 'string') return null;
  return name === 'VisitDate' ? new Date(value).toISOString() : value;
}

export const qaction: Adapter = async (now, options) => {
  const sandbox = await startQActionSandbox({ size: 0, now, ...options });
  const { objects, url, secrets, settings } = sandbox;
  const shelf = (type: TypeName, label: string, fields: string[], fixed = {}): Shelf => ({
    collection: type,
    label,
    fields,
    list: () =>
      objects.list(type).map(({ id, values }) => ({
        id,
        cells: Object.fromEntries(
          [label, ...fields].map((name) => [name, cell(name, values[name])]),
        ),
      })),
    add: (cells) => void objects.add(type, { ...fixed, ...cells }),
    edit: (id, cells) => void objects.edit(type, id, cells),
    remove: (id) => objects.delete(type, id),
  });
  return {
    connection: { platform: 'qaction', url, secrets, settings },
    activityType: 'Routine inspection',
    required: {},
    intercept: sandbox.intercept,
    expireTokens: sandbox.expireTokens,
    refusal: (error) => Response.json({ error, code: 'INVALID', details: {} }, { status: 400 }),
    stop: sandbox.stop,
    isWrite: DIALECT.isWrite,
    record: shelf('EntityCustomer', 'Name', ['City', 'Street']),
    activity: shelf('SiteVisit', 'Notes', ['VisitDate'], { Subject: 'Routine inspection' }),
  };
};
