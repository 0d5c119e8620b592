import { isWrite, startTeambridgeSandbox } from '../../sandbox/teambridge/index.ts';
import { collectionId, type CollectionName } from '../../sandbox/teambridge/model.ts';
import { uploaded, type Adapter, type Shelf } from './adapter.ts';

const text = (value: unknown): string | null => (typeof value === 'string' ? value : null);

const listing = (name: CollectionName): RegExp =>
  new RegExp(`^GET .*/${collectionId(name)}/records$`);

export const teambridge: Adapter = async (now, options) => {
  const sandbox = await startTeambridgeSandbox({ size: 0, now, ...options });
  const { records, url, secrets, settings } = sandbox;
  const shelf = (name: CollectionName, label: string, fields: string[], fixed = {}): Shelf => ({
    collection: collectionId(name),
    label,
    fields,
    list: () =>
      records.list(name).map(({ id, values }) => ({
        id,
        cells: Object.fromEntries([label, ...fields].map((field) => [field, text(values[field])])),
      })),
    add: (cells) => void records.add(name, { ...fixed, ...cells }),
    edit: (id, cells) => void records.edit(name, id, cells),
    remove: (id) => records.delete(name, id),
  });
  return {
    connection: { platform: 'teambridge', url, secrets, settings },
    activityType: 'Staffing review',
    required: {},
    listField: {
      name: 'Services',
      members: ['Day cover', 'Night cover', 'Rehab'],
      get: (id) => (records.get('Locations', id)?.values.Services ?? []) as string[],
      set: (id, Services) => void records.edit('Locations', id, { Services }),
    },
    files: { ...uploaded(sandbox.files), isUnlisted: true },
    secretName: 'clientSecret',
    listings: { locations: listing('Locations'), visits: listing('Site Visits') },
    forbidden: { data: null, error: 'Forbidden' },
    answer: sandbox.answer,
    intercept: sandbox.intercept,
    stop: sandbox.stop,
    isWrite,
    expireTokens: sandbox.expireTokens,
    refusal: (error) => Response.json({ data: null, error }, { status: 400 }),
    record: shelf('Locations', 'Name', ['City', 'Address']),
    activity: shelf('Site Visits', 'Notes', ['Due'], { Subject: 'Staffing review' }),
  };
};
