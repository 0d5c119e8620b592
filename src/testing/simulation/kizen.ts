import { startKizenSandbox } from '../../sandbox/kizen/index.ts';
import { asList } from '../../sandbox/kizen/model.ts';
import { cycle } from '../../sandbox/kit/random.ts';
import { uploaded, type Adapter } from './adapter.ts';

const text = (value: unknown): string | null => (typeof value === 'string' ? value : null);

/** The ways in which a logged activity is delivered. */
const SETUPS: readonly (readonly [name: string, settings: Record<string, string>])[] = [
  ['by hand', {}],
  ['log-activity', { logActivities: 'true' }],
  ['as a record', { deliverTo: 'visits' }],
  ['as a record, cancelling its activity', { deliverTo: 'visits', deliverCancels: 'true' }],
];

/** Describing and listing the types and objects that no story uses would take half of its time. */
async function narrowed({ url }: Request, reply: Response): Promise<Response> {
  if (!reply.ok || !/\/(activities|custom-objects)\?/.test(url)) return reply;
  const page = (await reply.json()) as { results: { name: string }[] };
  const results = page.results.filter(({ name }) => /^(Site Visit|companies|visits)$/.test(name));
  return Response.json({ ...page, count: results.length, results });
}

export const kizen: Adapter = async (now, { setup: choice = 0, ...options } = {}) => {
  const [setup, settings] = cycle(SETUPS, choice);
  const withVisits = 'deliverTo' in settings;
  const sandbox = await startKizenSandbox({ size: 0, now, withVisits, ...options });
  if ('logActivities' in settings) sandbox.logged.acceptFromApi();
  const { records, scheduled, logged, url, secrets, me, team } = sandbox;
  return {
    connection: { platform: 'kizen', url, secrets, settings },
    setup,
    activityType: 'site_visit',
    required: { owner: [{ id: sandbox.me.id }] },
    listField: {
      name: 'delivery_days',
      members: ['Monday', 'Tuesday', 'Friday'],
      get: (id) => asList(records.get('companies', id)?.values.delivery_days).map(String),
      set: (id, days) => void records.edit('companies', id, { delivery_days: days }),
    },
    notes: {
      collections: withVisits ? ['Site Visit', 'visits'] : ['Site Visit'],
      field: 'notes',
      list: () => [
        ...logged.list().map(({ id, notes }) => ({ id, content: notes })),
        ...(withVisits ? records.list('visits') : []).map(({ id, values }) => ({
          id,
          content: text(values.notes) ?? '',
        })),
      ],
      add: ({ text: notes, recordId, completes, isOwn }) =>
        void logged.add({
          type: 'site_visit',
          notes: `<p>${notes}</p>`,
          links: [{ object: 'companies', id: recordId }],
          values: { outcome: 'No Change' },
          scheduledId: completes,
          employeeId: isOwn ? me.id : cycle(team, 1).id,
        }),
    },
    logging: { type: 'Site Visit', choices: { outcome: 'No Change' } },
    files: uploaded(sandbox.files, () =>
      records
        .list('companies')
        .flatMap(({ values }) => asList(values.agreements) as { id: string }[])
        .map(({ id }) => id),
    ),
    secretName: 'apiKey',
    identity: { route: /\/bootstrap$/, own: me.id, colleague: cycle(team, 1).id },
    listings: {
      'activity types': /^GET \/activities$/,
      'logged activities': /\/responses$/,
      'scheduled activities': /^GET .*\/scheduled-activity$/,
      records: /^POST \/records\/[^/]+\/search$/,
    },
    forbidden: { detail: 'You do not have permission to do this.', code: 'permission_required' },
    answer: async (request) => narrowed(request, await sandbox.answer(request)),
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
