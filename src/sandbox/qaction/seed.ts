import { CITIES, personName, phoneNumber, placeName, pool, slug } from '../kit/names.ts';
import { between, createRandom, cycle, pick, uuidSeries, type Random } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';
import { DAY, HOUR } from '../kit/time.ts';
import { localDay, withOffset } from './dates.ts';
import {
  MODIFIED,
  TYPES,
  VALUE_LISTS,
  type StoredObject,
  type Task,
  type TypeName,
  type Values,
} from './model.ts';

export const ME = 'Dana Whitlock';

const INSPECTORS = [ME, 'Tomás Ibarra', 'Mei Nakamura'];
const FIRST_BUSINESSES = pool(
  'Harbor Feed Co, Teinturerie Lefèvre, 金龍电镀 Golden Dragon Plating',
);
const TRADES = pool('Auto Body, Dry Cleaners, Quarry, Marina, Fuel Depot, Printing, Recycling');
const STREETS = pool('Foundry Road, Canal Street, Depot Avenue, Levee Drive, Kiln Lane');
const DUTIES = pool('Annual permit fee, Emissions report, Tank tightness test, Discharge sampling');
const VISITS = pool('Routine inspection, Permit review, Sampling visit, Complaint follow-up');
const PLANS = pool(`Check the containment berm., Ask for last quarter's manifests.,
  Bring the sampling kit., Meet the site manager at the north gate.`);
const FINDINGS = pool(`No violations found., Two drums had no labels. Corrected on site.,
  The spill kit was incomplete., Logs were in order.`);
const TASKS = pool('Review permit renewal, Approve inspection report, Answer records request');
const UPCOMING_DAYS = [0, 1, -1, 3, 6];

function idOf({ seed }: Origin, kind: string, index: number): string {
  return uuidSeries('qaction', seed, kind).at(index);
}

function businessName(index: number): string {
  return FIRST_BUSINESSES[index] ?? `${placeName(index)} ${cycle(TRADES, index)}`;
}

/** An office hour, some days from the day of seeding. */
function daysOn({ seededAt }: Origin, days: number, hour: number): number {
  return Date.parse(`${localDay(seededAt)}T00:00:00-05:00`) + days * DAY + hour * HOUR;
}

/** A county environmental office: the businesses it licenses, what they owe, and its visits. */
export function seedObjects(origin: Origin): StoredObject[] {
  const share = (part: number): number => Math.ceil(origin.size * part);
  const customers = share(0.25);
  const customerId = (index: number): string => idOf(origin, 'EntityCustomer', index % customers);
  const make = (
    type: TypeName,
    count: number,
    valuesOf: (index: number, random: Random) => Values,
  ): StoredObject[] =>
    Array.from({ length: count }, (_, index) => {
      const random = createRandom(origin.seed, type.length, index);
      const stamp = withOffset(origin.seededAt - between(random, 4 * 24, 400 * 24) * HOUR);
      const values = valuesOf(index, random);
      return {
        id: idOf(origin, type, index),
        type,
        values: MODIFIED in TYPES[type].fields ? { ...values, [MODIFIED]: stamp } : values,
      };
    });

  return [
    ...make('EntityCustomer', customers, (index, random) => ({
      Name: businessName(index),
      CustomerNumber: `C-${String(204 + index)}`,
      Status: index % 9 === 8 ? 'SUSPENDED' : 'ACTIVE',
      City: pick(random, CITIES),
      Street: `${String(between(random, 10, 990))} ${pick(random, STREETS)}`,
      CreditLimit: between(random, 4, 60) * 500,
      Employees: between(random, 3, 140),
      Bonded: random() < 0.6,
      LicensedSince: localDay(daysOn(origin, -between(random, 400, 6000), 12)),
      LastInspected: withOffset(daysOn(origin, -between(random, 5, 300), 10)),
      PrimaryContact: idOf(origin, 'QPerson', index),
      Inspector: cycle(INSPECTORS, index),
      Email: `office@${slug(businessName(index))}.example`,
      Phone: phoneNumber(index),
      ...(index % 4 === 0 && { Notes: 'Sign in at the office.\nHard hat needed in the yard.' }),
      ...(index % 7 === 6 && { Location: { lat: 37 + between(random, 1, 99) / 100, lon: -122.1 } }),
    })),
    ...make('QPerson', customers, (index) => {
      const { first, last, handle } = personName(origin.seed, index);
      return {
        FirstName: first,
        LastName: last,
        Email: `${handle}@${slug(businessName(index))}.example`,
        Phone: phoneNumber(index + 40),
        Employer: customerId(index),
      };
    }),
    ...make('Obligation', share(0.3), (index, random) => {
      const days = between(random, -200, 120);
      return {
        Title: `${cycle(DUTIES, index)}, ${businessName(index % customers)}`,
        Customer: customerId(index),
        Program: pick(random, VALUE_LISTS.Program ?? []),
        Amount: between(random, 300, 9000) / 2,
        DueDate: localDay(daysOn(origin, days, 12)),
        Paid: days < -20,
        ...(index % 11 === 10 && { Citations: ['Rule 4.2', 'Rule 7.1'] }),
      };
    }),
    ...make('SiteVisit', share(0.2), (index, random) => {
      const ahead = UPCOMING_DAYS[index];
      const due = daysOn(origin, ahead ?? -between(random, 3, 240), between(random, 10, 16));
      return {
        Subject: cycle(VISITS, index),
        VisitDate: cycle([withOffset(due), due, localDay(due)], index),
        RelatedTo: customerId(index % 20),
        ...(ahead === undefined
          ? {
              Notes: pick(random, FINDINGS),
              AssignedTo: cycle(INSPECTORS, index),
              Outcome: 'Completed',
              Minutes: between(random, 2, 8) * 15,
            }
          : { Notes: cycle(PLANS, index), AssignedTo: ME, Outcome: 'Planned' }),
      };
    }),
  ];
}

export function seedTasks(origin: Origin): Task[] {
  return TASKS.slice(0, Math.ceil(origin.size / 4)).map((name, index) => ({
    id: idOf(origin, 'task', index),
    name,
    ...(index < 2 && {
      instructions: `For ${businessName(index)}.`,
      dueDate: localDay(daysOn(origin, index * 2, 12)),
      objectId: idOf(origin, 'EntityCustomer', index),
    }),
  }));
}
