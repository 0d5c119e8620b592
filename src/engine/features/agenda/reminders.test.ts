import { expect, test } from 'vitest';
import { MINUTE } from '../../../domain/clock.ts';
import { skippingClock, START } from '../../../testing/clocks.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';

const inMinutes = (minutes: number) => new Date(START + minutes * MINUTE).toISOString();

async function rep() {
  const clock = skippingClock();
  const { laptop, sandbox, connectionId } = await kizenLaptop({}, clock);
  const links = [{ id: sandbox.records.add('companies', { name: 'Zephyr Mill' }).id }];
  await laptop.api.sync();
  const book = async (note: string, minutes: number, more = {}) => {
    const activity = { connectionId, type: 'Site Visit', due: inMinutes(minutes), links };
    return (await laptop.api.scheduleActivity({ ...activity, note, ...more })).record;
  };
  const dueAt = async (minutes: number) => {
    clock.time = START + minutes * MINUTE;
    return (await laptop.api.takeReminders()).map(({ note }) => note);
  };
  return { laptop, sandbox, connectionId, book, dueAt };
}

test('an unsent activity fires once, across a restart and its own sending', async () => {
  const { laptop, book, dueAt } = await rep();
  await book('Bring samples', 60);
  expect(await dueAt(44)).toEqual([]);
  expect(await dueAt(45)).toEqual(['Bring samples']);
  await laptop.restart();
  expect(await dueAt(46)).toEqual([]);
  expect(await laptop.api.sync()).toMatchObject({ waiting: 0, failed: 0 });
  expect(await dueAt(50)).toEqual([]);
});

test('its own reminder time holds, and rescheduling fires anew', async () => {
  const { laptop, book, dueAt } = await rep();
  const activity = await book('Call', 120, { reminders: ['text:1:hour'] });
  expect(await dueAt(60)).toEqual(['Call']);
  await laptop.api.updateActivity({ ...activity, due: inMinutes(180) });
  expect(await dueAt(119)).toEqual([]);
  expect(await dueAt(120)).toEqual(['Call']);
});

test('nothing fires for a colleague’s, a cancelled or a completed activity', async () => {
  const { laptop, sandbox, connectionId, book, dueAt } = await rep();
  const { people, me } = await laptop.api.getScheduling({ connectionId });
  const cancelled = await book('Cancelled', 60);
  await book('Done', 60);
  await book('Mine', 60);
  await laptop.api.sync();
  const { id, type } = sandbox.scheduled.list().find(({ note }) => note === 'Done');
  sandbox.logged.add({ type, employeeId: me.id, scheduledId: id });
  await laptop.api.sync({ full: true });
  await laptop.api.cancelActivity(cancelled);
  await book('Theirs', 60, { assignee: people.find((person) => person.id !== me.id).id });
  expect(await dueAt(55)).toEqual(['Mine']);
});

test('the switch silences them, and the default lead can be changed', async () => {
  const { laptop, book, dueAt } = await rep();
  await book('Call', 60);
  await laptop.api.updateSettings({ remindersOn: false, reminderLeadMinutes: 30 });
  expect(await dueAt(30)).toEqual([]);
  await laptop.api.updateSettings({ remindersOn: true });
  expect(await dueAt(31)).toEqual(['Call']);
});
