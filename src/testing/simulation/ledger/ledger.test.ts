import { expect, test } from 'vitest';
import type { Row } from './facts.ts';
import { openLedger } from './ledger.ts';
import { lostWork, staleRows } from './promises.ts';

/** A server with one record, and a ledger that has seen it. */
function watched() {
  const rows = new Map<string, Row>();
  const excused: string[] = [];
  const ledger = openLedger(
    () => [...rows.values()],
    (what) => excused.push(what),
  );
  const put = (id: string, name: string, by: Parameters<typeof ledger.observe>[0]) => {
    rows.set(id, { kind: 'record', id, label: 'name', cells: { name } });
    ledger.observe(by);
  };
  put('r1', 'first', null);
  return { ledger, put, excused, rows, item: ledger.items[0] };
}

test('a text that differs in a sign has not arrived, and a tidied one has', () => {
  const { ledger, put, item } = watched();
  ledger.saved(0, item, 'e1', { name: '-18  C' }, { name: 'first' });
  put('r1', '18 C', null);
  expect(lostWork(ledger.owed(0), [])).toHaveLength(1);
  put('r1', '-18 C', null);
  expect(ledger.owed(0)).toEqual([]);
});

test('discarded work is not owed, must not be sent, and is owed again after an undo', () => {
  const { ledger, put, item } = watched();
  ledger.saved(0, item, 'e1', { name: 'mine' }, { name: 'first' });
  ledger.discarded(0, 'e1');
  expect(ledger.owed(0)).toEqual([]);
  ledger.restored(0, 'e1', ['e1']);
  expect(ledger.owed(0)).toHaveLength(1);
  ledger.discarded(0, 'e1');
  put('r1', 'mine', ledger.watch(0));
  expect(ledger.violations).toEqual([expect.stringContaining('never saved or gave up')]);
});

test.each([
  ['before the change', true],
  ['after the change', false],
  ['never', false],
])('overwriting an unseen change, having read the record %s, is excused: %s', (when, isExcused) => {
  const { ledger, put, item, excused } = watched();
  ledger.saved(0, item, 'e1', { name: 'mine' }, { name: 'first' });
  const traffic = ledger.watch(0);
  const read = () => traffic.reads.push({ moment: ledger.moment(), text: '/records/r1' });
  if (when === 'before the change') read();
  put('r1', 'theirs', null);
  if (when === 'after the change') read();
  put('r1', 'mine', traffic);
  expect([excused.length, ledger.violations.length]).toEqual(isExcused ? [1, 0] : [0, 1]);
});

test.each([
  ['in an earlier sync', false],
  ['during this sync', true],
  ['during this sync, and was shown', false],
])("a create whose copy's arrived %s is excused: %s", (when, isExcused) => {
  const { ledger, put, excused } = watched();
  ledger.saved(0, ledger.newItem('record', 'local'), 'e1', { name: 'new' }, {});
  ledger.copied(0, 1);
  const early = ledger.watch(1);
  put('r2', 'new', ledger.watch(0));
  if (when.endsWith('shown')) early.replies.push({ moment: ledger.moment(), text: '["r2"]' });
  put('r3', 'new', when.startsWith('during') ? early : ledger.watch(1));
  expect([excused.length, ledger.violations.length]).toEqual(isExcused ? [1, 0] : [0, 1]);
});

test('a mirror is stale when it lacks a row, keeps a removed one or has an old value', () => {
  const server = [...watched().rows.values()];
  const old = { ...server[0], cells: { name: 'old' } };
  expect(staleRows({ outbox: [], mirror: server }, server)).toEqual([]);
  expect(staleRows({ outbox: [], mirror: [] }, server)).toHaveLength(1);
  expect(staleRows({ outbox: [], mirror: server }, [])).toHaveLength(1);
  expect(staleRows({ outbox: [], mirror: [old] }, server)).toHaveLength(2);
});
