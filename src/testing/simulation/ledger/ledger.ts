import { excuseForDoubling, excuseForIgnoring, excuseForOverwriting } from './excuses.ts';
import { isSame, type Copy, type Item, type ItemKind, type Row, type Traffic } from './facts.ts';
import { openWorks, type Works } from './works.ts';

export interface Ledger extends Works {
  /** Oldest first. */
  readonly items: readonly Item[];
  /** The promises that were broken, in words. */
  readonly violations: string[];
  /** Rises each time the server is read. */
  moment(): number;
  /** The moment at which someone other than this laptop last changed the server. */
  lastChangeBesides(who: number): number;
  /** Begins the record of one sync's traffic. */
  watch(who: number): Traffic;
  newItem(kind: ItemKind, localId: string | null, owner?: Item): Item;
  /** Reads the server after a laptop's write. Null stands for a colleague's. */
  observe(traffic: Traffic | null): void;
}

export function openLedger(
  readServer: () => readonly Row[],
  count: (what: string) => void,
): Ledger {
  const works = openWorks();
  const items: Item[] = [];
  const violations: string[] = [];
  const lastChanges = new Map<number | null, number>();
  const traffics: Traffic[] = [];
  let moment = 0;

  function newItem(kind: ItemKind, localId: string | null, owner?: Item): Item {
    const item: Item = {
      kind,
      localId,
      owner,
      copies: new Map(),
      formerIds: [],
      consent: new Map(),
    };
    items.push(item);
    return item;
  }

  function breach(message: string, excuse: string | null = null): void {
    if (excuse === null) violations.push(message);
    else count(`excused: ${excuse}`);
  }

  function noteWritten({ who }: Traffic, item: Item, field: string, value: string | null): void {
    const own = works.of(who, item).filter((work) => work.field === field);
    const wanted = own.filter(({ isDiscarded }) => !isDiscarded);
    if (!wanted.some((work) => isSame(work.value, value))) {
      breach(`Laptop ${who} wrote ${field} "${value}", which its user never saved or gave up.`);
    }
    for (const work of own) work.wasWritten = true;
    // An older value may land after a newer one had seemed to be there.
    const last = wanted.at(-1);
    if (last) last.isSettled = isSame(last.value, value);
    works.consent(who, item, { [field]: value });
  }

  function noteReplaced(traffic: Traffic, item: Item, id: string, copy: Copy, field: string): void {
    const old = copy.cells[field] ?? null;
    if (works.hasConsented(traffic.who, item, field, old)) return;
    breach(
      `Laptop ${traffic.who} overwrote ${field} "${old}", which its user never saw.`,
      excuseForOverwriting(traffic, id, copy.changed.get(field) ?? copy.made),
    );
  }

  /** To a laptop that has not read the record, that looks like a text that arrived and was edited. */
  function noteFilled(
    by: number | null,
    item: Item,
    copy: readonly [string, Copy],
    field: string,
  ): void {
    for (const who of [...item.consent.keys()].filter((each) => each !== by)) {
      const excuse = excuseForIgnoring(
        traffics.filter((each) => each.who === who),
        copy,
        field,
      );
      const created = works.of(who, item).filter(({ entryId }) => entryId === item.entryId);
      for (const work of created.filter((each) => each.field === field && !each.isSettled)) {
        if (excuse === null) continue;
        work.isSettled = true;
        count(`excused: ${excuse}`);
      }
    }
  }

  function noteChange(traffic: Traffic | null, item: Item, id: string, row: Row | undefined): void {
    const copy = item.copies.get(id);
    if (!copy) return;
    const fields = Object.keys(copy.cells).filter(
      (field) => !row || row.cells[field] !== copy.cells[field],
    );
    // Notes and files go with their record.
    const judged = item.kind === 'record' || item.kind === 'activity' ? traffic : null;
    for (const field of fields) {
      if (judged) noteReplaced(judged, item, id, copy, field);
      if (judged && row) noteWritten(judged, item, field, row.cells[field] ?? null);
      if (row) noteFilled(traffic?.who ?? null, item, [id, copy], field);
      copy.changed.set(field, { by: traffic?.who ?? null, moment });
      lastChanges.set(traffic?.who ?? null, moment);
    }
    if (fields.length > 0) copy.earlier.push(copy.cells);
    if (row) return void (copy.cells = row.cells);
    item.copies.delete(id);
    item.formerIds.push(id);
  }

  function noteArrival(traffic: Traffic | null, row: Row): void {
    const { kind, id, label, cells } = row;
    const text = cells[label];
    const own = traffic ? works.of(traffic.who).filter(({ item }) => item.localId !== null) : [];
    const sent = own.find((work) => work.item.kind === kind && isSame(work.value, text));
    const item = sent?.item ?? newItem(kind, null);
    if (traffic) {
      for (const twin of item.copies) {
        const excuse = excuseForDoubling(traffic, item, row, twin);
        breach(`The ${kind} "${text}" arrived twice.`, excuse);
      }
      for (const [field, value] of Object.entries(cells)) {
        if (value !== null) noteWritten(traffic, item, field, value);
      }
      works.consent(traffic.who, item, cells);
    }
    const made = { by: traffic?.who ?? null, moment };
    item.copies.set(id, { cells, earlier: [], made, changed: new Map() });
    lastChanges.set(traffic?.who ?? null, moment);
  }

  return {
    ...works,
    items,
    violations,
    newItem,
    moment: () => moment,
    watch(who) {
      const traffic = { who, began: moment, written: '', reads: [], replies: [] };
      traffics.push(traffic);
      return traffic;
    },
    lastChangeBesides: (who) =>
      Math.max(0, ...[...lastChanges].flatMap(([by, at]) => (by === who ? [] : at))),
    observe(traffic) {
      moment++;
      const rows = new Map(readServer().map((row) => [`${row.kind} ${row.id}`, row]));
      for (const item of items) {
        for (const id of [...item.copies.keys()]) {
          noteChange(traffic, item, id, rows.get(`${item.kind} ${id}`));
          rows.delete(`${item.kind} ${id}`);
        }
      }
      for (const row of rows.values()) noteArrival(traffic, row);
      works.settle();
    },
  };
}
