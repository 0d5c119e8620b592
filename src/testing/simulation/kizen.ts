import { startKizenSandbox } from '../../sandbox/kizen/index.ts';
import type { Adapter } from './adapter.ts';

const text = (value: unknown): string | null => (typeof value === 'string' ? value : null);

export const kizen: Adapter = async (now, options) => {
  const sandbox = await startKizenSandbox({ size: 0, now, ...options });
  const { records, scheduled, url, secrets } = sandbox;
  return {
    connection: { platform: 'kizen', url, secrets },
    activityType: 'site_visit',
    required: { owner: [{ id: sandbox.me.id }] },
    intercept: sandbox.intercept,
    stop: sandbox.stop,
    isWrite: ({ method, path }) => method !== 'GET' && !/\/(search|responses)$/.test(path),
    record: {
      collection: 'companies',
      label: 'name',
      fields: ['city', 'street'],
      list: () =>
        records.list('companies').map(({ id, values }) => ({
          id,
          cells: { name: text(values.name), city: text(values.city), street: text(values.street) },
        })),
      add: (cells) => void records.add('companies', cells),
      edit: (id, cells) => void records.edit('companies', id, cells),
      remove: (id) => records.archive('companies', id),
    },
    activity: {
      collection: 'scheduled_activities',
      label: 'note',
      fields: ['due'],
      list: () => scheduled.list().map(({ id, note, due }) => ({ id, cells: { note, due } })),
      add: ({ note, due }) =>
        void scheduled.add({ type: 'site_visit', note: note ?? '', due: due ?? '' }),
      edit: (id, cells) => void scheduled.edit(id, cells),
      remove: scheduled.delete,
    },
  };
};
