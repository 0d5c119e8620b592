import { describe, expect, test } from 'vitest';
import type { Adapter } from '../simulation/adapter.ts';
import { tracesOf, unusedSpace } from '../traces.ts';
import { PLATFORMS, withCustomer } from './connected.ts';

// Each secret starts with a letter of its own, since the search index stores only a word's new part.

/** A pulled customer whose first optional field holds a secret. */
async function withSecret(adapter: Adapter) {
  const story = await withCustomer(adapter);
  const { server, laptop, connectionId, customer } = story;
  const [secret, other = server.record.label] = server.record.fields;
  const someoneSets = (text: string) => server.record.edit(customer, { [secret]: text });
  someoneSets('Xanthic');
  await story.sync({ full: true });
  const exclude = (...names: string[]) =>
    laptop.api.setSetting({
      key: 'excludedFields',
      connectionId,
      value: { [server.record.collection]: names },
    });
  return {
    ...story,
    secret,
    other,
    someoneSets,
    exclude,
    traces: (...words: string[]) => tracesOf(laptop, ...words),
  };
}

describe.each(PLATFORMS)('%s', (_, adapter) => {
  test('an excluded field leaves every table with no network, stays out, and can come back', async () => {
    const story = await withSecret(adapter);
    const { laptop, server, customer, secret, other, exclude, traces } = story;
    await story.edit(customer, { [secret]: 'Yttrium' });
    await story.sync({ full: true });
    await laptop.restart();
    for (const word of ['xanthic', 'yttrium']) expect(traces(word)).not.toEqual([]);

    const reconnect = server.intercept({}, () => 'drop');
    expect(await exclude(secret)).toMatchObject({ level: 'workspace', warning: null });
    expect(unusedSpace(laptop)).toEqual({ freePages: 0, mirrorLog: 0 });
    expect(traces('xanthic', 'yttrium')).toEqual([]);
    const { fields } = await laptop.api.getCollection(await story.addressOf('record'));
    expect(fields.map(({ name }) => name)).not.toContain(secret);
    reconnect();

    story.someoneSets('Zircon');
    await story.edit(customer, { [other]: 'Changed here' });
    expect(await story.sync({ full: true })).toMatchObject({ upToDate: true });
    expect(story.remote('record')[customer]).toMatchObject({
      [secret]: 'Zircon',
      [other]: 'Changed here',
    });
    expect(traces('xanthic', 'yttrium', 'zircon')).toEqual([]);

    await exclude();
    await story.sync();
    expect(await story.mirrored('record')).toEqual(story.remote('record'));
  });

  test('unsent work on an excluded field is sent, and then leaves too', async () => {
    const story = await withSecret(adapter);
    const { customer, secret } = story;
    await story.edit(customer, { [secret]: 'Yttrium' });
    await story.exclude(secret);
    expect(await story.outbox()).toMatchObject([
      { fields: [{ field: { name: secret }, mine: 'Yttrium' }] },
    ]);
    expect(await story.sync()).toMatchObject({ upToDate: true });
    expect(story.remote('record')[customer][secret]).toBe('Yttrium');
    await story.laptop.restart();
    expect(story.traces('xanthic', 'yttrium')).toEqual([]);
  });

  test("a conflict on an excluded field is raised without the platform's value", async () => {
    const story = await withSecret(adapter);
    const { laptop, customer, secret } = story;
    await story.edit(customer, { [secret]: 'Yttrium' });
    await story.exclude(secret);
    story.someoneSets('Zircon');
    await story.sync();
    const [{ id, state, fields }] = await story.outbox();
    expect(state).toBe('conflict');
    expect(story.traces('zircon')).toEqual([]);
    await laptop.api.resolveConflict({ id, choices: { [fields[0].field.id]: 'mine' } });
    expect(await story.sync()).toMatchObject({ upToDate: true });
    expect(story.remote('record')[customer][secret]).toBe('Yttrium');
  });

  test("an activity's date and an unknown name are refused with the cause", async () => {
    const { laptop, server, connectionId, exclude } = await withSecret(adapter);
    const value = { [server.activity.collection]: server.activity.fields };
    await expect(
      laptop.api.setSetting({ key: 'excludedFields', connectionId, value }),
    ).rejects.toThrow('must stay on this computer. It holds the date');
    await expect(exclude('shoe size')).rejects.toThrow('called "shoe size"');
  });
});
