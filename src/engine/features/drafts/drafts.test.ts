import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startComindSandbox } from '../../../sandbox/comind/index.ts';
import { openLaptop } from '../../../testing/laptop.ts';
import { tracesOf } from '../../../testing/traces.ts';
import { restoreBackup } from '../../profile/restore.ts';

/** A service desk with one ticket, whose platform takes comments and closes tickets by an action. */
async function story() {
  const sandbox = await startComindSandbox({ size: 0 });
  onTestFinished(() => sandbox.stop());
  const laptop = openLaptop();
  const { url, secrets, settings } = sandbox;
  await laptop.api.addConnection({ platform: 'comind', name: 'it', url, secrets, settings });
  const tickets = await laptop.api.resolveCollectionRef({ ref: 'it/DESK!TICKET' });
  const made = await laptop.api.createRecord({ ...tickets, values: { title: 'Leak' } });
  await laptop.api.sync();
  const ticket = await laptop.api.getRecord(made.record);
  const common = { ...tickets, id: randomUUID(), recordId: ticket.id, title: 'Leak' };
  const comment = { ...common, form: 'comment', note: 'Rang twice' };
  const edit = {
    ...common,
    form: 'record',
    entryId: null,
    isNew: false,
    initial: ticket.values,
    entered: { title: 'Big leak' },
    leftOut: [],
  };
  const schedule = {
    ...common,
    form: 'schedule',
    title: '',
    collectionId: null,
    recordId: null,
    seen: {},
    links: null,
    quick: { words: 'fri 9:30', typedAt: 0 },
    initial: null,
    entered: { note: 'Bring a wrench' },
  };
  return { sandbox, laptop, tickets, ticket, localId: made.record.id, comment, edit, schedule };
}

test('every call that saves a form ends its draft, and one that is refused keeps it', async () => {
  const { laptop, tickets, ticket, comment } = await story();
  const { api } = laptop;
  const ending = async (method: string, good: object, bad: object) => {
    const draftId = randomUUID();
    await api.saveDraft({ ...comment, id: draftId });
    await expect(api[method]({ ...good, ...bad, draftId }), method).rejects.toThrow();
    expect(await api.listDrafts(), method).toHaveLength(1);
    const saved = await api[method]({ ...good, draftId });
    expect(await api.listDrafts(), method).toEqual([]);
    return saved;
  };
  const gone = { id: 'gone' };
  await ending('addComment', { ...ticket, text: 'Rang' }, gone);
  await ending('editRecord', { ...ticket, changes: { title: 'Drip' } }, { changes: { no: 1 } });
  const values = { title: 'New' };
  const { entryId } = await ending('createRecord', { ...tickets, values }, { values: { no: 1 } });
  await ending('editEntry', { id: entryId, changes: { title: 'Newer' } }, gone);
  const visit = { ...tickets, type: 'Visit', due: '2031-04-10T12:00', links: [] };
  const { record } = await ending('scheduleActivity', visit, { due: 'never' });
  await ending('updateActivity', { ...record, due: '2031-04-11T12:00' }, { due: 'never' });
  await ending('completeActivity', { ...record, note: 'Fixed' }, gone);
});

test('a draft outlives a restart, and is sent once however often it is saved', async () => {
  const { laptop, ticket, comment } = await story();
  await laptop.api.saveDraft(comment);
  await laptop.restart();
  const { api } = laptop;
  expect(await api.listDrafts()).toEqual([comment]);
  const add = () => api.addComment({ ...ticket, text: comment.note, draftId: comment.id });
  await add();
  expect(await api.saveDraft(comment)).toBe(false);
  expect((await add()).warnings).toEqual([expect.stringContaining('saved already')]);
  expect([(await api.listOutbox()).length, await api.listDrafts()]).toEqual([1, []]);
});

test('a draft that is emptied again is not kept', async () => {
  const { laptop, comment, edit, schedule } = await story();
  for (const [draft, emptied] of [
    [comment, { note: ' ' }],
    [edit, { entered: { title: 'Leak' } }],
    [schedule, { quick: { words: '', typedAt: 1 }, entered: { note: '' } }],
  ]) {
    expect(await laptop.api.saveDraft(draft)).toBe(true);
    expect(await laptop.api.saveDraft({ ...draft, ...emptied })).toBe(false);
    expect(await laptop.api.listDrafts()).toEqual([]);
  }
});

test('a draft follows its record when the platform gives that an id', async () => {
  const { laptop, ticket, localId, comment } = await story();
  await laptop.api.saveDraft({ ...comment, recordId: localId });
  expect(await laptop.api.listDrafts()).toMatchObject([{ recordId: ticket.id }]);
});

test('drafts follow the activity and the records that they name, once those are sent', async () => {
  const { laptop, tickets, ticket, localId, schedule } = await story();
  const naming = (id: string) => {
    const [links, slots] = [[{ id }], { [`${id}/title`]: 'Drip', own: 'Kept' }];
    return [
      { form: 'log', completes: { id }, links, entered: slots, seen: slots },
      { form: 'schedule', links, entered: { note: 'Soon', links } },
    ];
  };
  const [log, planned] = naming(localId);
  await laptop.api.saveDraft({ ...tickets, id: 'log', at: '', ...log });
  await laptop.api.saveDraft({ ...schedule, ...planned });
  const drafts = await laptop.api.listDrafts();
  expect(drafts.toSorted((a, b) => a.form.localeCompare(b.form))).toMatchObject(naming(ticket.id));
});

test('an edit opens again on the latest values of the fields that were not typed in', async () => {
  const { laptop, ticket, edit } = await story();
  await laptop.api.saveDraft({ ...edit, entered: { title: 'Big leak', description: null } });
  await laptop.api.editRecord({ ...ticket, changes: { title: 'Drip', description: '<p>Wet</p>' } });
  const [draft] = await laptop.api.listDrafts();
  expect(draft.initial).toMatchObject({ title: 'Leak', description: '<p>Wet</p>' });
  expect(draft.entered).toEqual({ title: 'Big leak' });
});

test('drafts are exported as text, and hold up the removal of their connection', async () => {
  const { laptop, tickets, comment, edit, schedule } = await story();
  for (const draft of [comment, edit, schedule])
    await laptop.api.saveDraft({ ...draft, id: randomUUID() });
  const { drafts } = JSON.parse(await laptop.api.exportUnsent());
  expect(drafts.toSorted((a, b) => a.summary.localeCompare(b.summary))).toMatchObject([
    { summary: 'Comment on Leak', connection: 'it', note: 'Rang twice' },
    { summary: 'Edit Leak', fields: [{ field: 'Title', mine: 'Big leak' }] },
    { summary: 'Quick schedule', due: 'fri 9:30', note: 'Bring a wrench' },
  ]);
  await expect(laptop.api.removeConnection(tickets)).rejects.toThrow('3 unsent changes');
});

test('a comment whose draft came from a backup asks before it is sent', async () => {
  const { laptop, ticket, comment } = await story();
  await laptop.api.saveDraft(comment);
  await laptop.restart(() => {
    rmSync(join(laptop.dir, 'journal.db'));
    restoreBackup(laptop, laptop.host);
  });
  const { warnings } = await laptop.api.addComment({ ...ticket, text: 'Hi', draftId: comment.id });
  expect(warnings).toEqual([expect.stringContaining('backup')]);
  expect(await laptop.api.listOutbox()).toMatchObject([{ state: 'unknown', needsUser: true }]);
});

test('a draft gives up the value of a newly excluded field, unless it was typed', async () => {
  const { laptop, tickets, ticket, edit } = await story();
  const { api } = laptop;
  const initial = { ...edit.initial, description: 'Xanthic' };
  await api.saveDraft({ ...edit, initial });
  expect(tracesOf(laptop, 'Xanthic')).not.toEqual([]);
  const value = { [tickets.collectionId]: ['description'] };
  await api.setSetting({ key: 'excludedFields', connectionId: tickets.connectionId, value });
  expect(tracesOf(laptop, 'Xanthic')).toEqual([]);
  await api.saveDraft({ ...edit, initial });
  expect(tracesOf(laptop, 'Xanthic')).toEqual([]);

  await api.editRecord({ ...ticket, changes: { description: '<p>Typed</p>' }, draftId: edit.id });
  expect(await api.listOutbox()).toMatchObject([{ fields: [{ mine: '<p>Typed</p>' }] }]);
});
