import { DAY } from '../domain/clock.ts';
import { SatchelError } from '../domain/errors.ts';
import { dayOf } from '../domain/time.ts';
import { counted } from '../domain/wording.ts';
import type { EngineApi } from '../engine/api.ts';
import type { DemoEngine } from '../engine/demo/demo.ts';
import type { EventView, RecordView } from '../engine/views.ts';
import { problemsIn } from './commands/sync.ts';
import type { Invocation } from './invocation.ts';
import { table } from './text.ts';
import { itemLines } from './timeline-output.ts';

const NOTE = 'Booked with no signal';
const SHOWN = 3;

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

async function syncFully(api: EngineApi): Promise<string> {
  const status = await api.sync();
  if (!status.upToDate) throw wentWrong(problemsIn(status)[0] ?? status.summary);
  return status.summary;
}

async function pickCustomer(api: EngineApi): Promise<Customer> {
  const { today, upcoming, overdue } = await api.getAgenda();
  for (const { connectionId, typeId, links } of [...today, ...upcoming, ...overdue]) {
    const [link] = links;
    if (!typeId || !link?.collection) continue;
    const address = { connectionId, collectionId: link.collection, id: link.id };
    return { record: await api.getRecord(address), type: typeId, links };
  }
  throw wentWrong('Its agenda is empty.');
}

/** The main job from end to end. Every line reports what the engine really answered. */
export async function tour(cli: Invocation, engine: DemoEngine): Promise<void> {
  const { api } = engine;
  const { clock } = cli.host;
  const step = (title: string): void => cli.narrate('', title);
  const say = (lines: readonly string[]): void => cli.narrate(...indented(lines));
  cli.narrate('Satchel demo: made-up data, served from this computer.');

  step('1. Pull everything');
  await syncFully(api);
  const collections = (await api.listConnections()).flatMap((source) => source.collections);
  say(table(collections.map(({ ref, count }) => [ref, counted(count, 'record')])));

  const { record, type, links } = await pickCustomer(api);
  await engine.setReachable(false);
  step(`2. Stop the server, and search for "${record.title}"`);
  const hits = await api.search({ text: record.title, recordsOnly: true, limit: SHOWN });
  say(table(hits.map(({ title, singular }) => [title, singular])));

  step('3. Schedule an activity, still offline');
  const booked = async (): Promise<EventView[]> =>
    (await api.getTimeline(record)).upcoming.filter(({ note }) => note === NOTE);
  const bookedEarlier = (await booked()).length;
  const due = `${dayOf(clock.now() + DAY, clock.zone())}T10:00`;
  const { connectionId } = record;
  await api.scheduleActivity({ connectionId, type, due, note: NOTE, links });
  const offline = await api.sync();
  const { upcoming, past } = await api.getTimeline({ ...record, limit: SHOWN });
  say(itemLines({ [record.title]: [...upcoming, ...past] }, clock.zone(), () => ''));
  say([offline.summary]);

  step('4. Start the server, and sync');
  await engine.setReachable(true);
  say([await syncFully(api)]);
  const arrived = (await booked()).filter(({ pending }) => !pending).length - bookedEarlier;
  if (arrived !== 1) throw wentWrong(`The activity arrived ${counted(arrived, 'time')}.`);

  const pulled = collections.reduce((sum, { count }) => sum + count, 0);
  cli.print({ pulled, record: record.ref, arrived }, indented(['The activity arrived once.']));
}
