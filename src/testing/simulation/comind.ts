import { COLLEAGUE, ME } from '../../sandbox/comind/apps.ts';
import { startComindSandbox } from '../../sandbox/comind/index.ts';
import { uploaded, type Adapter, type Shelf } from './adapter.ts';

const APPS = ['CRM!CLIENT', 'CRM!TASK'];

const text = (value: unknown): string | null =>
  typeof value === 'string' ? value.replace(/<\/?p>/g, '') : null;

export const comind: Adapter = async (now, options) => {
  const sandbox = await startComindSandbox({ size: 0, now, ...options });
  const { records, url, secrets, settings, intercept, answer, stop } = sandbox;
  const versions = () =>
    APPS.flatMap((app) => records.list(app)).flatMap(({ id }) => records.history(id));
  const shelf = (collection: string, label: string, fields: readonly string[]): Shelf => ({
    collection,
    label,
    fields,
    list: () =>
      records.list(collection).map(({ id, values }) => ({
        id,
        cells: Object.fromEntries([label, ...fields].map((name) => [name, text(values[name])])),
      })),
    add: (cells) => void records.add(collection, { title: 'Site visit', ...cells }),
    edit: (id, cells) => void records.edit(id, cells),
    remove: records.remove,
  });
  return {
    connection: { platform: 'comind', url, secrets, settings },
    activityType: 'Site visit',
    required: {},
    notes: {
      collections: APPS.map((app) => `${app}!history`),
      field: 'version.comment',
      list: () => versions().map(({ id, comment }) => ({ id, content: comment ?? '' })),
      add: (note) => void records.comment(note.recordId, `<p>${note.text}</p>`),
    },
    files: uploaded(sandbox.files, () =>
      versions().flatMap(({ attachments = [] }) => attachments.map(({ id }) => String(id))),
    ),
    secretName: 'token',
    identity: { route: /\/common$/, own: ME.id, colleague: COLLEAGUE.id },
    listings: { history: /\/tickets\/history$/, clients: /\/CLIENT\/tickets\/list$/ },
    forbidden: { message: 'Forbidden' },
    intercept,
    answer,
    stop,
    refusal: (message) =>
      Response.json([{ successful: false, warnings: [{ message, severity: 2 }] }]),
    isWrite: ({ path }) => path === '/tickets/multi' || path.startsWith('/upload-tus'),
    record: shelf('CRM!CLIENT', 'title', ['c_city', 'c_contact']),
    activity: shelf('CRM!TASK', 'description', ['c_due']),
  };
};
