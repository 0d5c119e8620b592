import { isDeepStrictEqual } from 'node:util';
import type { Cells, Kind, SimulatedServer } from './adapter.ts';

// The oracle's memory. It is fed by what users did and by the server's own data, never by Satchel's.

export interface Item {
  readonly kind: Kind;
  /** The profile that made it and its id there. Null if the third party did. */
  readonly origin: { readonly who: number; readonly localId: string } | null;
  remoteId: string | null;
  /** As the server holds it now. Null before it arrives and after it is removed. */
  cells: Cells | null;
}

/** Something that Satchel acknowledged, and that the server has not shown yet. */
interface Debt {
  readonly who: number;
  readonly item: Item;
  readonly owed: 'create' | 'removal' | { readonly field: string; readonly value: string | null };
}

export interface Ledger {
  readonly items: Item[];
  readonly debts: Set<Debt>;
  readonly violations: string[];
  /** The user gave these values. `shown` is what they meant to replace. */
  edited(who: number, item: Item, cells: Cells, shown: Cells): void;
  /** The user put `value` back in place of their own, and was told that nothing is left to send. */
  tookBack(who: number, item: Item, field: string, value: string | null): void;
  cancelled(who: number, item: Item, shown: Cells): void;
  /** The user saw these values and chose to replace them. */
  allow(who: number, item: Item, shown: Cells): void;
  /** The user gave up their own value. */
  withdraw(who: number, item: Item, field: string, value: string | null): void;
  /** Reads the server after a write by profile `who`, or by the third party. */
  observe(who: number | null): void;
}

export function openLedger(server: SimulatedServer): Ledger {
  const items: Item[] = [];
  const debts = new Set<Debt>();
  const violations: string[] = [];
  const byLabel = new Map<string | null | undefined, Item>();
  const allowed = new Set<string>();
  const lastWriters = new Map<string, number | null>();
  const cellOf = (item: Item, field: string): string => `${items.indexOf(item)} ${field}`;
  const keyOf = (who: number, item: Item, field: string, value: string | null): string =>
    JSON.stringify([who, items.indexOf(item), field, value]);

  const allow: Ledger['allow'] = (who, item, shown) => {
    for (const [field, value] of Object.entries(shown)) allowed.add(keyOf(who, item, field, value));
  };
  const forgive = (who: number, item: Item, isMeant: (owed: Debt['owed']) => boolean): void => {
    for (const debt of debts) {
      if (debt.who === who && debt.item === item && isMeant(debt.owed)) debts.delete(debt);
    }
  };

  function settle(): void {
    for (const debt of debts) {
      const { item, owed } = debt;
      const isPaid =
        typeof owed === 'object'
          ? item.cells?.[owed.field] === owed.value
          : item.remoteId !== null && (owed === 'create' || item.cells === null);
      if (isPaid) debts.delete(debt);
    }
  }

  function noteChange(who: number | null, item: Item, cells: Cells | null): void {
    for (const [field, old] of Object.entries(item.cells ?? {})) {
      if (cells?.[field] === old) continue;
      lastWriters.set(cellOf(item, field), who);
      if (who !== null && !allowed.has(keyOf(who, item, field, old))) {
        violations.push(`Profile ${who} overwrote ${field} "${old}", which its user never saw.`);
      }
    }
    item.cells = cells;
  }

  function noteArrival(who: number | null, kind: Kind, remoteId: string, cells: Cells): void {
    if (who === null) return void items.push({ kind, origin: null, remoteId, cells });
    const label = cells[server[kind].label];
    const item = byLabel.get(label);
    if (!item) violations.push(`"${label}" arrived, but nobody made it.`);
    // One that was removed before its lookup leaves no trace, so only a living twin is a fault.
    else if (item.cells) violations.push(`"${label}" arrived twice.`);
    else Object.assign(item, { remoteId, cells });
  }

  const known = new Set<string>();
  return {
    items,
    debts,
    violations,
    allow,
    withdraw: (who, item, field, value) =>
      forgive(who, item, (owed) => isDeepStrictEqual(owed, { field, value })),
    edited(who, item, cells, shown) {
      if (!items.includes(item)) {
        items.push(item);
        debts.add({ who, item, owed: 'create' });
      }
      allow(who, item, shown);
      for (const [field, value] of Object.entries(cells)) {
        if (field === server[item.kind].label) byLabel.set(value, item);
        forgive(who, item, (owed) => typeof owed === 'object' && owed.field === field);
        debts.add({ who, item, owed: { field, value } });
      }
      settle();
    },
    tookBack(who, item, field, value) {
      if (!allowed.has(keyOf(who, item, field, value))) {
        violations.push(`Profile ${who} dropped a new value of ${field} as an undo.`);
      }
      forgive(who, item, (owed) => typeof owed === 'object');
      // If the edit did reach the server, the old value is still owed.
      if (lastWriters.get(cellOf(item, field)) === who && item.cells)
        debts.add({ who, item, owed: { field, value } });
      settle();
    },
    cancelled(who, item, shown) {
      allow(who, item, shown);
      forgive(who, item, () => true);
      debts.add({ who, item, owed: 'removal' });
      settle();
    },
    observe(who) {
      for (const kind of ['record', 'activity'] as const) {
        const rows = new Map(server[kind].list().map(({ id, cells }) => [id, cells]));
        for (const item of items) {
          if (item.kind === kind && item.remoteId)
            noteChange(who, item, rows.get(item.remoteId) ?? null);
        }
        for (const [id, cells] of rows) {
          if (!known.has(`${kind} ${id}`)) noteArrival(who, kind, id, cells);
          known.add(`${kind} ${id}`);
        }
      }
      settle();
    },
  };
}
