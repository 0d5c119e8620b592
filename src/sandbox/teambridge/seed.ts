import { CITIES, personName, phoneNumber, placeName } from '../kit/names.ts';
import { between, createRandom, cycle, namedUuid, pick, type Random } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';
import { DAY, HOUR } from '../kit/time.ts';
import { recordId as idOf, type Cells, type CollectionName, type Row, type Seed } from './model.ts';
import { SMALL_ACCOUNT } from './small-account.ts';

export const ROLES = ['Registered Nurse', 'Nursing Assistant', 'Caregiver', 'Physical Therapist'];
const FACILITIES = ['Care Center', 'Senior Living', 'Gardens', 'Rehabilitation', 'House'];
export const JOBS = ['Director of Nursing', 'Administrator', 'Scheduler', 'Billing Lead'];
export const TASKS = [
  'Renew CPR card',
  'Upload TB test result',
  'Sign the handbook',
  'Confirm holiday cover',
];
export const VISITS = [
  ['Staffing review', 'Night shifts are short on weekends. Bring the fill rates.'],
  ['New hire check-in', 'See how the first two weeks went.'],
  ['Contract renewal', 'They asked for a fixed holiday rate.'],
  ['Quality walk-through', 'Go over the handover notes with the charge nurse.'],
] as const;

export const ME = { id: idOf('Users', 0), email: 'mira.holt@harborcare.example' };

/** Numbers that replace the shares of `size`. */
export interface Counts {
  readonly users?: number;
  /** They are spread evenly over the past year and the next four weeks. */
  readonly shifts?: number;
}

interface Scale extends Required<Counts> {
  readonly locations: number;
  /** The first and last day that has shifts, counted from today. */
  readonly shiftDays: readonly [number, number];
}

export function scaleOf(size: number, { users, shifts }: Counts): Scale {
  return {
    users: users ?? Math.ceil(size * 0.1) + 1,
    locations: Math.max(Math.ceil(size * 0.08), shifts ? 1 : 0),
    shifts: shifts ?? Math.ceil(size * 0.55),
    shiftDays: shifts === undefined ? [-21, 14] : [-365, 28],
  };
}

export function facilityName(seed: number, n: number): string {
  return (
    ['Résidence Sainte-Thérèse', '金門 Elder Home'][n] ??
    `${placeName(n + seed)} ${cycle(FACILITIES, n)}`
  );
}

function anyOption(random: Random, name: CollectionName, field: string): string {
  const { fields = [] } = SMALL_ACCOUNT.find(({ key }) => key === name) ?? {};
  return pick(random, fields.find(({ key }) => key === field)?.options ?? []).name;
}

/** A care staffing agency. Whatever the size, it has the connected user and the roles. */
export function seedAgency({ size, seed, seededAt }: Origin, counts: Counts): Seed {
  const random = createRandom(seed, size);
  const share = (part: number): number => Math.ceil(size * part);
  const { users, locations, shifts, shiftDays } = scaleOf(size, counts);
  const today = Math.floor(seededAt / DAY) * DAY;
  const at = (day: number, hour: number): string =>
    new Date(today + day * DAY + hour * HOUR).toISOString();
  const any = (name: CollectionName, count: number): string[] => [
    idOf(name, between(random, 0, count - 1)),
  ];
  const make = (name: CollectionName, length: number, cells: (n: number) => Cells): Row[] =>
    Array.from({ length }, (_, n) => ({ id: idOf(name, n), values: cells(n) }));
  const person = (n: number, domain: string): Cells => {
    const { first, last, handle } = personName(seed, n);
    return {
      'First Name': first,
      'Last Name': last,
      Email: `${handle}@${domain}.example`,
      Phone: phoneNumber(n),
    };
  };

  const rows = {
    Users: make('Users', users, (n) => ({
      ...(n
        ? person(n - 1, 'harborcare')
        : { 'First Name': 'Mira', 'Last Name': 'Holt', Email: ME.email }),
      Roles: any('Roles', ROLES.length),
      Locations: locations ? any('Locations', locations) : null,
      Languages: [...new Set(['English', anyOption(random, 'Users', 'Languages')])],
      'Hire Date': at(-between(random, 60, 1500), 0).slice(0, 10),
      'Pay Rate': between(random, 44, 120) / 2,
      License: n % 5 === 4 ? { fileName: 'state-license.pdf' } : null,
      Archived: n % 17 === 16,
      'Time Off Policy': 'Standard accrual',
    })),
    Roles: make('Roles', ROLES.length, (n) => ({ Name: ROLES[n] })),
    Locations: make('Locations', locations, (n) => ({
      Name: facilityName(seed, n),
      Address: `${between(random, 10, 4000)} ${placeName(n + 400)} Avenue`,
      City: pick(random, CITIES),
      Phone: phoneNumber(n + 40),
      'Facility Type': [anyOption(random, 'Locations', 'Facility Type')],
      Services: [...new Set(['Day cover', anyOption(random, 'Locations', 'Services')])],
      Beds: between(random, 18, 160),
      Rating: between(random, 3, 5),
      'Account Manager': [ME.id],
      'Parking ': pick(random, ['Staff lot behind the building', 'Street only', null]),
      'Clock-in Area': n % 6 === 5 ? { radiusMeters: 150 } : null,
      'Open Shifts': between(random, 0, 4),
    })),
    Contacts: make('Contacts', share(0.1), (n) => ({
      ...person(n + users + 300, 'facilities'),
      'Job Title': cycle(JOBS, n),
      Facilities: [...new Set([idOf('Locations', n % locations), ...any('Locations', locations)])],
    })),
    Shifts: make('Shifts', shifts, (n) => {
      const [day, hour] = [between(random, ...shiftDays), pick(random, [7, 15, 23])];
      return {
        'Start Time': at(day, hour),
        'End Time': at(day, hour + 8),
        Assignee: day > 0 && n % 6 === 0 ? null : any('Users', users),
        Location: any('Locations', locations),
        Role: any('Roles', ROLES.length),
        Published: day < 10,
        Break: n % 9 === 8 ? { minutes: 30 } : null,
        'Clocked Time': day < -18 ? { start: at(day, hour), end: at(day, hour + 8) } : null,
        'Updated At': at(Math.min(day, 0) - 2, 17),
      };
    }),
    Tasks: make('Tasks', share(0.05), (n) => ({
      Name: cycle(TASKS, n),
      'Due Date': at(n - 4, 20),
      Assignee: any('Users', users),
      Completed: n < 4,
    })),
    'Site Visits': make('Site Visits', share(0.1), (n) => {
      const day = n < 4 ? n : -2 * n;
      const [Subject, Notes] = cycle(VISITS, n);
      return {
        Subject,
        Notes,
        Due: at(day, 17 + (n % 4)),
        Location: [idOf('Locations', n % locations)],
        Assignee: n < 8 ? [ME.id] : any('Users', users),
        Done: day < 0,
      };
    }),
  };
  const mappings = rows.Users.slice(1).map(({ id }, n) => ({
    mappingId: namedUuid('teambridge-mapping', n),
    recordId: id,
    providerCode: 'payroll',
    externalObjectType: 'employee',
    externalId: `E-${1040 + n}`,
    createdAt: at(-30, 9),
  }));
  return { rows, mappings };
}
