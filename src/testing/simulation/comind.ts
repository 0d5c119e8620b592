import { startComindSandbox } from '../../sandbox/comind/index.ts';
import type { Adapter, Shelf } from './adapter.ts';

const text = (value: unknown): string | null =>
  typeof value === 'string' ? value.replace(/<\/?p>/g, '') : null;

export const comind: Adapter = async (now, options) => {
  const { records, url, secrets, settings, intercept, stop } = await startComindSandbox({
    size: 0,
    now,
    ...options,
  });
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
    intercept,
    stop,
    refusal: (message) =>
      Response.json([{ successful: false, warnings: [{ message, severity: 2 }] }]),
    isWrite: ({ path }) => path === '/tickets/multi',
    record: shelf('CRM!CLIENT', 'title', ['c_city', 'c_contact']),
    activity: shelf('CRM!TASK', 'description', ['c_due']),
  };
};
