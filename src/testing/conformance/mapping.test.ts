import { describe, expect, test } from 'vitest';
import { platformById } from '../../connectors/registry.ts';
import { withoutMapping } from '../../domain/activities/activity-mapping.ts';
import { MAPPING_PARTS } from '../../domain/activities/activity-parts.ts';
import { listConnections, saveConnection } from '../../store/journal/connections.ts';
import { openStore } from '../../store/store.ts';
import { PLATFORMS, withCustomer } from './connected.ts';

describe.each(PLATFORMS.filter(([id]) => platformById(id).mapsActivities))('%s', (_id, adapter) => {
  async function mapped(settings?: Record<string, string>) {
    const story = await withCustomer(adapter, { settings });
    const { laptop, connectionId } = story;
    const view = async () => (await laptop.api.listConnections())[0];
    const { settings: stored } = await view();
    return {
      ...story,
      view,
      stored,
      configure: (next: Record<string, string>) =>
        laptop.api.updateConnection({ connectionId, settings: next }),
      notes: async () =>
        (await laptop.api.getAgenda({ whose: 'everyone' })).upcoming.map(({ note }) => note),
    };
  }

  test('every part is stored by id', async () => {
    const { stored, laptop, addressOf } = await mapped();
    const { id, fields } = await laptop.api.getCollection(await addressOf('activity'));
    expect(stored.activities).toBe(id);
    for (const { key } of MAPPING_PARTS)
      expect(['none', ...fields.map((field) => field.id)], key).toContain(stored[key]);
  });

  test('the agenda follows the mapping as it goes and comes back', async () => {
    const { add, sync, notes, configure, stored, schedule, customer } = await mapped();
    add('activity', 'Bring samples');
    await sync();
    const { cannotSchedule } = await configure(withoutMapping(stored));
    expect(cannotSchedule?.message).toContain('no collection is mapped');
    await expect(schedule('Never', customer)).rejects.toMatchObject({ code: 'unmapped' });
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(await notes()).toEqual([]);

    expect(await configure(stored)).toMatchObject({ cannotSchedule: null });
    await sync();
    expect(await notes()).toEqual(['Bring samples']);
  });

  test('a mapping that no longer fits stops only scheduling, until it is mended', async () => {
    const { laptop, connectionId, server, stored, add, view, configure, mirrored, remote } =
      await mapped();
    // Stored behind the engine, as if the schema had changed under it.
    const broken = { ...stored, activityMarker: stored.activityTitle };
    await expect(configure(broken)).rejects.toThrow('only one part');
    await laptop.restart(() => {
      const store = openStore(laptop.dir, { key: laptop.databaseKey });
      saveConnection(store.journal, {
        ...listConnections(store.journal)[0],
        settings: broken,
        own: { settings: broken },
      });
      store.close();
    });
    add('record', 'Oak Mill');
    expect(await laptop.api.sync()).toMatchObject({ upToDate: true });
    expect(await mirrored('record')).toEqual(remote('record'));
    expect((await view()).cannotSchedule?.message).toMatch(/no longer fits.*only one part/);
    await laptop.api.updateConnection({ connectionId, secrets: server.connection.secrets });
    expect(await configure(stored)).toMatchObject({ cannotSchedule: null });
  });

  test('with no link or assignee an activity still arrives, and says it is unlinked', async () => {
    const { schedule, customer, sync, onServer, laptop } = await mapped({
      activityLink: 'none',
      activityAssignee: 'none',
    });
    expect((await schedule('Alone', customer)).warnings.join()).toContain('no link field');
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(onServer('activity', 'Alone')).toHaveLength(1);
    expect((await laptop.api.getAgenda()).upcoming).toMatchObject([{ note: 'Alone', links: [] }]);
  });

  test('the mapped collection is always mirrored', async () => {
    const { laptop, connectionId, stored, configure } = await mapped();
    const exclude = () =>
      laptop.api.updateConnection({ connectionId, excluded: [stored.activities] });
    await expect(exclude()).rejects.toThrow('must be kept');
    await configure(withoutMapping(stored));
    await exclude();
    expect((await configure(stored)).collections.filter(({ mirrored }) => !mirrored)).toEqual([]);
  });

  test('a marker cannot be added while a create sent without it is in doubt', async () => {
    const { schedule, customer, onNextWrite, sync, configure, server } = await mapped({
      activityMarker: 'none',
    });
    await schedule('Once', customer);
    onNextWrite((_request, proceed) => proceed().then(() => 'drop'));
    await sync();
    await expect(configure({ ...server.connection.settings })).rejects.toThrow('may have arrived');
  });
});
