import { startQActionSandbox } from '../../sandbox/qaction/index.ts';
import type { TypeName } from '../../sandbox/qaction/model.ts';
import { DIALECT } from '../../sandbox/qaction/dialect.ts';
import { uploaded, type Adapter, type Shelf } from './adapter.ts';

function cell(name: string, value: unknown): string | null {
  if (typeof value !== 'string') return null;
  return name === 'VisitDate' ? new Date(value).toISOString() : value;
}

/** Describing the types that no story uses would take a tenth of its time. */
function narrowed(settings: Readonly<Record<string, string>>): Record<string, string> {
  const fields = settings.fields?.split('; ').filter((field) => !/QPerson|Obligation/.test(field));
  return { ...settings, types: 'EntityCustomer,SiteVisit', fields: fields?.join('; ') ?? '' };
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
    connection: {
      platform: 'qaction',
      url,
      secrets,
      settings: options?.setup === undefined ? settings : narrowed(settings),
    },
    activityType: 'Routine inspection',
    required: {},
    files: uploaded(sandbox.files),
    secretName: 'apiKey',
    listings: { customers: /\/EntityCustomer\/search$/, visits: /\/SiteVisit\/search$/ },
    forbidden: { error: 'Access denied', code: 'FORBIDDEN', details: {} },
    answer: sandbox.answer,
    intercept: sandbox.intercept,
    expireTokens: sandbox.expireTokens,
    refusal: (error) => Response.json({ error, code: 'INVALID', details: {} }, { status: 400 }),
    stop: sandbox.stop,
    isWrite: DIALECT.isWrite,
    record: shelf('EntityCustomer', 'Name', ['City', 'Street']),
    activity: shelf('SiteVisit', 'Notes', ['VisitDate'], { Subject: 'Routine inspection' }),
  };
};
