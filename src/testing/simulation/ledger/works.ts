import { isSame, tidied, type Cells, type Item, type Work } from './facts.ts';

/** What users saved, gave up and agreed to replace. `who` is a laptop. */
export interface Works {
  /** Oldest first. */
  of(who: number, item?: Item): Work[];
  /** `shown` is what the form held before. */
  saved(who: number, item: Item, entryId: string, cells: Cells, shown: Cells): void;
  cancelled(who: number, item: Item, entryId: string, rowId: string | null): void;
  /** The user saw these values and chose to replace them. */
  consent(who: number, item: Item, shown: Cells): void;
  hasConsented(who: number, item: Item, field: string, value: string | null): boolean;
  /** In a conflict over these fields, the user kept their own values or gave them up. */
  resolved(who: number, entryId: string, fields: readonly string[], isKept: boolean): void;
  discarded(who: number, entryId: string): void;
  /** `unsent` has the ids of the changes that are in the outbox now. */
  restored(who: number, entryId: string, unsent: readonly string[]): void;
  /** A profile was copied, with all its unsent work. */
  copied(from: number, to: number): void;
  /** Marks what the server now shows. */
  settle(): void;
  /** What is not on the server, and was neither replaced nor given up by its user. */
  owed(who: number): Work[];
}

function isOnServer({ item, field, value }: Work): boolean {
  if (field !== null) {
    return [...item.copies.values()].some(({ cells }) => isSame(cells[field], value));
  }
  return value === null ? item.formerIds.length > 0 : item.formerIds.includes(value);
}

function replaces(later: Work, work: Work): boolean {
  const isLive = !later.isDiscarded || later.entryId === work.entryId;
  return isLive && later.item === work.item && [null, work.field].includes(later.field);
}

const keyOf = (field: string, value: string | null): string => `${field}=${tidied(value ?? '')}`;

export function openWorks(): Works {
  let all: Work[] = [];
  const of: Works['of'] = (who, item) =>
    all.filter((work) => work.who === who && work.item === (item ?? work.item));
  const inEntry = (who: number, entryId: string): Work[] =>
    of(who).filter((work) => work.entryId === entryId);
  const later = (work: Work): Work[] =>
    all.slice(all.indexOf(work) + 1).filter((each) => each.who === work.who);
  /** One person works on a profile and on its copy, so what they replaced on either is replaced. */
  const isReplaced = (work: Work): boolean =>
    later(work).some((each) => replaces(each, work)) ||
    all
      .filter((other) => other === work.copyOf || other.copyOf === work)
      .some((other) => later(other).some((each) => each.isSettled && replaces(each, other)));
  const add = (work: Omit<Work, 'isDiscarded'>): void => {
    const added = { ...work, isDiscarded: false };
    all.push({ ...added, isSettled: work.isSettled || isOnServer(added) });
  };
  const consent: Works['consent'] = (who, item, shown) => {
    const seen = item.consent.get(who) ?? new Set();
    for (const [field, value] of Object.entries(shown)) seen.add(keyOf(field, value));
    item.consent.set(who, seen);
  };

  return {
    of,
    consent,
    hasConsented: (who, item, field, value) =>
      item.consent.get(who)?.has(keyOf(field, value)) ?? false,
    saved(who, item, entryId, cells, shown) {
      if (item.localId !== null) item.entryId ??= entryId;
      for (const [field, value] of Object.entries(cells)) {
        const before = shown[field] ?? null;
        if (isSame(before, value)) continue;
        consent(who, item, { [field]: before });
        const earlier = inEntry(who, entryId).findLast((work) => work.field === field);
        const { startedFrom = before, wasWritten = false } = earlier ?? {};
        const isSettled = !wasWritten && isSame(startedFrom, value);
        add({ who, item, entryId, field, value, startedFrom, wasWritten, isSettled });
      }
    },
    cancelled(who, item, entryId, value) {
      const fresh = { startedFrom: null, wasWritten: false, isSettled: false };
      add({ who, item, entryId, field: null, value, ...fresh });
    },
    resolved(who, entryId, fields, isKept) {
      const disputed = inEntry(who, entryId).filter(({ field }) => fields.includes(field ?? ''));
      if (isKept) for (const work of disputed) work.isSettled = isOnServer(work);
      else all = all.filter((work) => !disputed.includes(work));
    },
    discarded(who, entryId) {
      for (const work of inEntry(who, entryId)) work.isDiscarded = true;
    },
    restored(who, entryId, unsent) {
      for (const work of inEntry(who, entryId)) {
        work.isDiscarded = false;
        // With nothing newer left to send, it is the user's last word on its field.
        const isOvertaken = later(work).some(
          (each) =>
            each.entryId !== entryId && replaces(each, work) && unsent.includes(each.entryId),
        );
        if (!isOvertaken) all = [...all.filter((each) => each !== work), work];
      }
    },
    copied(from, to) {
      for (const work of of(from)) {
        all.push({ ...work, who: to, copyOf: work });
        work.item.consent.set(to, new Set(work.item.consent.get(from)));
      }
    },
    settle() {
      for (const work of all) work.isSettled ||= isOnServer(work);
    },
    owed: (who) =>
      of(who).filter((work) => !work.isSettled && !work.isDiscarded && !isReplaced(work)),
  };
}
