import { CITIES, personName, phoneNumber, placeName, pool, slug } from '../kit/names.ts';
import { between, createRandom, cycle, namedUuid, pick, type Random } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';
import { DAY, HOUR } from '../kit/time.ts';
import { recordId, type Field, type Seed, type Table } from './model.ts';
import { facilityName, JOBS, ME, ROLES, scaleOf, TASKS, VISITS, type Counts } from './seed.ts';

// Makes up records for any account's shape, going by the names and types of its fields.

/** These are filled on every record. Most of an account's other fields are empty. */
const USUAL =
  /name$|^(title|subject|email|phone|ssn|pin|file|owner|assignee|user|worker|requested by|location|roles|status|published|archived|done|due|document type|time off type)$|address|account number|\b(start|end|due|created|updated|uploaded) /i;
const FILLED_SHARE = 0.12;
const OTHER_RECORDS = 3;
const REMARKS = pool(
  `Confirmed by phone, Waiting for the facility, See last month, Agreed with the scheduler, Needs a second look`,
);
const POSTS = pool('ICU nurse, Night caregiver, Weekend therapist, Float aide');

interface Place {
  readonly table: Table;
  /** The record's position. */
  readonly n: number;
  readonly seed: number;
  readonly random: Random;
  /** When the record's shift, visit or term begins, in epoch milliseconds. */
  readonly start: number;
  readonly today: number;
  readonly countOf: (key: string) => number;
}

function nameOf({ table, n, seed }: Place): string {
  if (table.type === 'location') return facilityName(seed, n);
  if (table.type === 'role') return cycle(ROLES, n);
  if (table.type === 'job' || table.type === 'placement') return cycle(POSTS, n);
  return table.key === 'Site Visits'
    ? cycle(VISITS, n)[0]
    : placeName(n + seed + table.name.length);
}

function personOf({ table, n, seed }: Place): { first: string; last: string; email: string } {
  if (table.type === 'user' && n === 0) return { first: 'Mira', last: 'Holt', email: ME.email };
  const { first, last, handle } = personName(seed, table.type === 'user' ? n - 1 : n + 3000);
  return { first, last, email: `${handle}@harborcare.example` };
}

function textOf(name: string, place: Place, isFirst: boolean): string | null {
  const { n, random } = place;
  // No Social Security number begins with 9.
  if (name === 'ssn')
    return `9${10 + (n % 90)}-${10 + (Math.floor(n / 90) % 90)}-${4100 + (n % 5000)}`;
  if (name === 'first name') return personOf(place).first;
  if (name === 'last name') return personOf(place).last;
  if (name === 'job title') return cycle(JOBS, n);
  if (name === 'city') return pick(random, CITIES);
  if (name.includes('marker')) return null;
  if (name.includes('address')) return `${between(random, 10, 4000)} ${placeName(n + 400)} Avenue`;
  if (name.endsWith('number')) return String(between(random, 10_000_000, 99_999_999));
  return isFirst || /(name|title|subject)$/.test(name) ? nameOf(place) : pick(random, REMARKS);
}

function timeOf(name: string, { table, start, today }: Place): string {
  const length = table.type === 'shift' ? 8 * HOUR : 11 * DAY + 8 * HOUR;
  const isStamp = /^(created|updated|uploaded) at$/.test(name);
  const end = /\b(end|out|expiry)\b/.test(name) ? length : 0;
  const time = new Date(isStamp ? Math.min(start, today) - 2 * DAY : start + end).toISOString();
  return /birthday|date$/.test(name) ? time.slice(0, 10) : time;
}

function valueOf(field: Field, place: Place): unknown {
  const { table, n, random, countOf } = place;
  const name = field.name.trim().toLowerCase();
  if (field.target) {
    const count = countOf(field.target);
    const isMine = field.target === 'Users' && n < 2;
    return count ? [recordId(field.target, isMine ? 0 : between(random, 0, count - 1))] : null;
  }
  if (field.options?.length) return [pick(random, field.options).name];
  // Nobody has seen what a select with no options holds, so some give words and some an id.
  if (field.options && name === 'task name') return cycle(TASKS, n);
  if (field.options) return namedUuid('teambridge-unlisted', name, n % 3);
  switch (field.type) {
    case 'TEXT':
    case 'ADDRESS':
      return field.readOnly ? null : textOf(name, place, field === table.fields[0]);
    case 'EMAIL':
      return table.type === 'location'
        ? `billing@${slug(placeName(n))}.example`
        : personOf(place).email;
    case 'PHONE':
      return phoneNumber(n);
    case 'DATETIME':
      return timeOf(name, place);
    case 'COMPUTED':
      return name.endsWith(' at') ? timeOf(name, place) : null;
    case 'BOOLEAN':
      if (name === 'archived') return n % 17 === 16;
      return name === 'done' ? place.start < place.today : random() < 0.8;
    case 'NUMBER':
    case 'CURRENCY':
    case 'AGGREGATE':
      return name === 'pin' ? between(random, 1000, 9999) : between(random, 1, 90);
    case 'RATING':
    case 'POLICY':
      return between(random, 1, 5);
    case 'FILE':
      return `https://files.harborcare.example/${n}/${cycle(['licence', 'cpr-card', 'tb-test'], n)}.pdf`;
    default:
      return null;
  }
}

export function fillTables(
  tables: readonly Table[],
  { size, seed, seededAt }: Origin,
  counts: Counts,
): Seed {
  const { users, locations, shifts, shiftDays } = scaleOf(size, counts);
  const many: Record<string, number> = { Users: users, Locations: locations, Shifts: shifts };
  const countOf = (key: string): number => many[key] ?? Math.min(size, OTHER_RECORDS);
  const today = Math.floor(seededAt / DAY) * DAY;
  const rows = tables.map((table, position) => {
    const usual = new Set(table.fields.filter(({ name }) => USUAL.test(name.trim())));
    const firstText = table.fields.find(({ type }) => type === 'TEXT');
    if (firstText) usual.add(firstText);
    const made = Array.from({ length: countOf(table.key) }, (_, n) => {
      const random = createRandom(seed, position, n);
      const day = table.type === 'shift' ? between(random, ...shiftDays) : between(random, -20, 20);
      const start = today + day * DAY + pick(random, [7, 15, 17]) * HOUR;
      const place = { table, n, seed, random, start, today, countOf };
      const filled = table.fields.filter((field) => usual.has(field) || random() < FILLED_SHARE);
      const values = Object.fromEntries(filled.map((field) => [field.key, valueOf(field, place)]));
      return { id: recordId(table.key, n), values };
    });
    return [table.key, made] as const;
  });
  return { rows: Object.fromEntries(rows), mappings: [] };
}
