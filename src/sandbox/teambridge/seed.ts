import { CITIES, personName, phoneNumber, placeName } from '../kit/names.ts';
import { between, createRandom, cycle, namedUuid, pick } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';
import { DAY, HOUR } from '../kit/time.ts';
import { anyOption, type Cells, type CollectionName, type Mapping, type Row } from './model.ts';

const ROLES = ['Registered Nurse', 'Nursing Assistant', 'Caregiver', 'Physical Therapist'];
const FACILITIES = ['Care Center', 'Senior Living', 'Gardens', 'Rehabilitation', 'House'];
const JOBS = ['Director of Nursing', 'Administrator', 'Scheduler', 'Billing Lead'];
const TASKS = [
  'Renew CPR card',
  'Upload TB test result',
  'Sign the handbook',
  'Confirm holiday cover',
];
const VISITS = [
  ['Staffing review', 'Night shifts are short on weekends. Bring the fill rates.'],
  ['New hire check-in', 'See how the first two weeks went.'],
  ['Contract renewal', 'They asked for a fixed holiday rate.'],
  ['Quality walk-through', 'Go over the handover notes with the charge nurse.'],
] as const;

const idOf = (name: CollectionName, index: number): string =>
  namedUuid('teambridge-record', name, index);

export const ME = { id: idOf('Users', 0), email: 'mira.holt@harborcare.example' };

interface Seed {
  readonly rows: Readonly<Record<CollectionName, readonly Row[]>>;
  readonly mappings: readonly Mapping[];
}

/** A care staffing agency. Whatever the size, it has the connected user and the roles. */
export function seedAgency({ size, seed, seededAt }: Origin): Seed {
  const random = createRandom(seed, size);
  const share = (part: number): number => Math.ceil(size * part);
  const [users, locations] = [share(0.1) + 1, share(0.08)];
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
      Name:
        ['Résidence Sainte-Thérèse', '金門 Elder Home'][n] ??
        `${placeName(n + seed)} ${cycle(FACILITIES, n)}`,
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
    Shifts: make('Shifts', share(0.55), (n) => {
      const [day, hour] = [between(random, -21, 14), pick(random, [7, 15, 23])];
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
