import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fieldRep } from '../../../testing/field-rep.ts';

const ids = (records: readonly { id: string }[]) => records.map(({ id }) => id);

test('recent records are newest first, each once', async () => {
  const { laptop, record, book } = await fieldRep();
  const other = (await book('Call')).record;
  for (const visited of [record, other, record]) await laptop.api.noteVisit(visited);
  expect(ids((await laptop.api.listBookmarks()).recent)).toEqual([record.id, other.id]);
});

test('they follow a local id to its remote one, and drop out when the record goes', async () => {
  const { laptop, sandbox, book } = await fieldRep();
  const local = (await book('Call')).record;
  await laptop.api.setPinned({ ...local, pinned: true });
  await laptop.api.noteVisit(local);
  await laptop.api.sync();
  const remote = { ...local, id: sandbox.scheduled.list()[0].id };
  await laptop.api.noteVisit(remote);
  const { pinned, recent } = await laptop.api.listBookmarks();
  expect([ids(pinned), ids(recent)]).toEqual([[remote.id], [remote.id]]);

  await laptop.api.cancelActivity(remote);
  await laptop.api.sync();
  expect(await laptop.api.listBookmarks()).toEqual({ pinned: [], recent: [] });
  await expect(laptop.api.setPinned({ ...remote, pinned: true })).rejects.toThrow(/not on this/);
});

test('a pin outlasts a rebuilt mirror, until it is unpinned', async () => {
  const { laptop, record } = await fieldRep();
  await laptop.api.setPinned({ ...record, pinned: true });
  await laptop.restart(() => rmSync(join(laptop.dir, 'mirror.db')));
  await laptop.api.sync();
  expect((await laptop.api.listBookmarks()).pinned).toMatchObject([{ title: 'Zephyr Mill' }]);
  await laptop.api.setPinned({ ...record, pinned: false });
  expect((await laptop.api.listBookmarks()).pinned).toEqual([]);
});
