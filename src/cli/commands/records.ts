import type { Command } from 'commander';
import type { EngineApi, RecordAddress, TimelineItem, TimelinePage } from '../../engine/index.ts';
import type { Invocation } from '../invocation.ts';
import { withEngine } from '../open.ts';
import { fieldRows, recordJson, recordLines, valueJson } from '../record-output.ts';
import { table } from '../text.ts';
import { printItems } from '../timeline-output.ts';
import { recordArgument } from '../usage.ts';

const PAGE_SIZE = 1000;

async function listCollections(cli: Invocation, api: EngineApi): Promise<void> {
  const collections = (await api.listConnections())
    .flatMap((connection) => connection.collections)
    .filter(({ mirrored }) => mirrored)
    .map(({ ref, title, count }) => ({ ref, title, count }));
  const rows = collections.map(({ ref, title, count }) => [ref, title, count.toLocaleString('en')]);
  cli.print(collections, rows.length > 0 ? table(rows) : ['No collections yet.']);
}

async function show(cli: Invocation, api: EngineApi, ref: string): Promise<void> {
  const address = await api.resolveRecordRef({ ref });
  await api.readDetails({ connectionId: address.connectionId, records: [address] });
  const record = await api.getRecord(address);
  const { fields } = await api.getCollection(address);
  cli.print(recordJson(record, fields), recordLines(record, fields, cli.host.clock.zone()));
}

async function task(cli: Invocation, api: EngineApi, ref: string): Promise<void> {
  const { facts, actions } = await api.readTask(await api.resolveRecordRef({ ref }));
  const details = Object.fromEntries(
    facts.map(({ field, value }) => [field.name, valueJson(field, value)]),
  );
  cli.print({ ref, details, actions: actions.map(({ id, label }) => ({ id, label })) }, [
    ...table(facts.flatMap(({ field, value }) => fieldRows(field, value, cli.host.clock.zone()))),
    '',
    'Actions, for “satchel act”:',
    ...actions.map(({ label }) => `  ${label}`),
  ]);
}

function assigneeOf(item: TimelineItem): string {
  return item.kind === 'change' ? '' : ((item.assignee ?? item.role)?.label ?? '');
}

async function wholeTimeline(
  api: EngineApi,
  address: RecordAddress,
): Promise<Pick<TimelinePage, 'upcoming' | 'past'>> {
  const request = { ...address, limit: PAGE_SIZE };
  const first = await api.getTimeline(request);
  const past = [...first.past];
  for (let before = first.next; before;) {
    const page = await api.getTimeline({ ...request, before });
    past.push(...page.past);
    before = page.next;
  }
  return { upcoming: first.upcoming, past };
}

async function timeline(cli: Invocation, api: EngineApi, ref: string): Promise<void> {
  const address = await api.resolveRecordRef({ ref });
  const found = await wholeTimeline(api, address);
  const records = found.past.flatMap((item) =>
    item.kind !== 'change' && item.lacksDetails ? item : [],
  );
  await api.readDetails({ connectionId: address.connectionId, records });
  const { upcoming, past } = records.length > 0 ? await wholeTimeline(api, address) : found;
  const groups = { 'To do': upcoming, History: past };
  printItems(cli, groups, assigneeOf, 'Nothing on this timeline.');
}

export function addRecordCommands(program: Command, cli: Invocation): void {
  program
    .command('collections')
    .description('list the mirrored collections and their sizes')
    .action(() => withEngine(cli, ({ api }) => listCollections(cli, api)));

  program
    .command('show')
    .description("print a record's fields")
    .addArgument(recordArgument())
    .action((ref: string) => withEngine(cli, ({ api }) => show(cli, api, ref)));

  program
    .command('task')
    .description("ask the platform for a task's details and actions")
    .addArgument(recordArgument())
    .action((ref: string) => withEngine(cli, ({ api }) => task(cli, api, ref), 'sync'));

  program
    .command('timeline')
    .description("print a record's activities and changes")
    .addArgument(recordArgument())
    .action((ref: string) => withEngine(cli, ({ api }) => timeline(cli, api, ref)));
}
