import { DAY } from '../domain/clock.ts';
import { SatchelError } from '../domain/errors.ts';
import { dayOf } from '../domain/time.ts';
import { counted } from '../domain/wording.ts';
import type {
  ConnectionView,
  DemoEngine,
  EngineApi,
  EventView,
  RecordView,
  TimelineItem,
} from '../engine/index.ts';
import type { Invocation } from './invocation.ts';
import { problemsIn } from './status-output.ts';
import { table } from './text.ts';
import { itemLines } from './timeline-output.ts';

const NOTE = 'Booked with no signal';
const SHOWN = 2;

/** Someone on the agenda, with the type and links of the activity they are booked for. */
interface Customer {
  readonly record: RecordView;
  readonly type: string;
  readonly links: EventView['links'];
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `   ${line}`);
}

function wentWrong(cause: string): SatchelError {
  return new SatchelError('internal', `The demo did not finish. ${cause}`);
}

async function syncFully(api: EngineApi, now: number): Promise<string> {
  const status = await api.sync();
  if (!status.upToDate) throw wentWrong(problemsIn(status, now)[0] ?? status.summary);
  return status.summary;
}

async function pickCustomer(api: EngineApi, { id, name }: ConnectionView): Promise<Customer> {
  const { today, upcoming, overdue } = await api.getAgenda();
  for (const event of [...today, ...upcoming, ...overdue]) {
    const { connectionId, kind, typeId, title, links } = event;
    const [link] = links;
    if (connectionId !== id || kind !== 'scheduled' || !link?.collection) continue;
    const address = { connectionId, collectionId: link.collection, id: link.id };
    return { record: await api.getRecord(address), type: typeId ?? title, links };
  }
  throw wentWrong(`${name} has nothing on the agenda.`);
}

/** The activities that the demo has booked for a customer, on this run or an earlier one. */
async function booked(api: EngineApi, { record }: Customer): Promise<EventView[]> {
  return (await api.getTimeline(record)).upcoming.filter(({ note }) => note === NOTE);
}

/** The main job from end to end. Every line reports what the engine really answered. */
export async function tour(cli: Invocation, engine: DemoEngine): Promise<void> {
  const { api } = engine;
  const { clock } = cli.host;
  const step = (title: string): void => cli.narrate('', title);
  const say = (lines: readonly string[]): void => cli.narrate(...indented(lines));
  cli.narrate('Satchel demo: made-up data, served from this computer.');

  step('1. Pull everything');
  await syncFully(api, clock.now());
  const connections = await api.listConnections();
  const sizes = connections.map(({ name, collections }) => ({
    name,
    titles: collections.map(({ title }) => title).join(', '),
    count: collections.reduce((sum, { count }) => sum + count, 0),
  }));
  say(table(sizes.map(({ name, count, titles }) => [name, counted(count, 'record'), titles])));

  const bookable = connections.filter(({ cannotSchedule }) => !cannotSchedule);
  const customers = await Promise.all(bookable.map((each) => pickCustomer(api, each)));
  await engine.setReachable(false);
  step('2. Stop the servers, and search them all');
  for (const { record } of customers) {
    const [hit] = await api.search({ text: record.title, recordsOnly: true, limit: 1 });
    if (!hit) throw wentWrong(`A search for "${record.title}" found nothing.`);
    say([`${hit.title} (${hit.singular}, ${hit.connectionName})`]);
  }

  step('3. Schedule an activity in each, still offline');
  const earlier = await Promise.all(customers.map((customer) => booked(api, customer)));
  const due = `${dayOf(clock.now() + DAY, clock.zone())}T10:00`;
  const timelines: Record<string, TimelineItem[]> = {};
  for (const { record, type, links } of customers) {
    await api.scheduleActivity({ connectionId: record.connectionId, type, due, note: NOTE, links });
    const { upcoming, past } = await api.getTimeline({ ...record, limit: SHOWN });
    const heading = `${record.connectionName}: ${record.title}`;
    timelines[heading] = [...upcoming.filter(({ pending }) => pending), ...past];
  }
  say(itemLines(timelines, clock.zone(), () => ''));
  say([(await api.sync()).summary]);

  step('4. Start the servers, and sync');
  await engine.setReachable(true);
  say([await syncFully(api, clock.now())]);
  const activities = await Promise.all(
    customers.map(async (customer, index) => {
      const { ref, connectionName } = customer.record;
      const sent = (await booked(api, customer)).filter(({ pending }) => !pending);
      const arrived = sent.length - (earlier[index]?.length ?? 0);
      if (arrived === 1) return { connection: connectionName, record: ref, arrived };
      throw wentWrong(`The activity in ${connectionName} arrived ${counted(arrived, 'time')}.`);
    }),
  );
  const pulled = sizes.reduce((sum, { count }) => sum + count, 0);
  const lines = activities.map(({ connection }) => `${connection}: the activity arrived once.`);
  cli.print({ pulled, activities }, indented(lines));
}
