import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/folders.ts';
import { openJournal } from './open.ts';
import { entriesNaming, insertEntry, updateEntry } from './outbox.ts';
import { JOURNAL_MIGRATIONS } from './tables.ts';

test('entries saved by the first version are found by the records they name', () => {
  const [dir, options] = [scratchFolder(), { key: 'ab'.repeat(32) }];
  const old = openJournal(dir, options, JOURNAL_MIGRATIONS.slice(0, 1));
  old.exec("INSERT INTO connections VALUES ('c', '{}')");
  const scope = { connectionId: 'c', collectionId: 'visits' };
  const entry = insertEntry(old, {
    ...scope,
    id: 'e',
    recordId: 'local-1',
    op: 'create',
    state: 'pending',
    title: 'Visit',
    changes: { links: [{ id: 'pine' }], owner: [{ id: 'pine' }] },
    base: {},
    createdAt: 0,
  });
  old.close();

  const db = openJournal(dir, options);
  const naming = (id: string) => entriesNaming(db, scope, [id]).length;
  expect(entriesNaming(db, scope, ['pine'])).toEqual([entry]);
  const moved = updateEntry(db, entry, { changes: { links: [{ id: 'oak' }] } });
  expect([naming('pine'), naming('oak')]).toEqual([0, 1]);
  updateEntry(db, moved, { discardedAt: 1 });
  expect(naming('oak')).toBe(0);
  db.close();
});
