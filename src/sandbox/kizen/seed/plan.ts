import { createRandom, uuidSeries } from '../../kit/random.ts';
import type { Origin } from '../../kit/sandbox.ts';
import type { ObjectName, Plan } from '../model.ts';
import { DAY, HOUR } from '../../kit/time.ts';

// One company gets over 100 contacts, the point at which a relationship is only summarised.
const BIG_ACCOUNT = { company: 7, firstContact: 100, step: 5, contacts: 110 };

export function createPlan(origin: Origin): Plan {
  const companies = Math.ceil(origin.size / 4);
  const deals = Math.floor(origin.size / 4);
  return {
    ...origin,
    counts: { companies, deals, client_client: origin.size - companies - deals, visits: 0 },
    ids: {
      client_client: uuidSeries(origin.seed, 'contacts'),
      companies: uuidSeries(origin.seed, 'companies'),
      deals: uuidSeries(origin.seed, 'deals'),
      visits: uuidSeries(origin.seed, 'visits'),
    },
  };
}

/** Keeps the objects' random streams apart. Their names happen to differ in length. */
export function streamOf(object: ObjectName): number {
  return object.length;
}

/** Epoch microseconds. It rises with the index through the past year, so it needs no sorting. */
export function seededUpdated(plan: Plan, object: ObjectName, index: number): number {
  const step = (365 * DAY * 1000) / plan.counts[object];
  const start = (plan.seededAt - HOUR - 365 * DAY) * 1000;
  return start + Math.floor((index + createRandom(plan.seed, streamOf(object), index)()) * step);
}

export function seededCreated(plan: Plan, index: number): number {
  const age = (366 + createRandom(plan.seed, index)() * 700) * DAY;
  return Math.floor((plan.seededAt - age) * 1000);
}

export function companyOfContact(plan: Plan, index: number): number {
  const place = (index - BIG_ACCOUNT.firstContact) / BIG_ACCOUNT.step;
  const atBigAccount = Number.isInteger(place) && place >= 0 && place < BIG_ACCOUNT.contacts;
  return atBigAccount ? BIG_ACCOUNT.company : index % plan.counts.companies;
}

/** Every seeded row of `source` that might link to the record at `target`; a short list. */
export function possibleLinkers(plan: Plan, source: ObjectName, target: number): number[] {
  const { companies, [source]: count } = plan.counts;
  const found: number[] = [];
  for (let index = target % companies; index < count; index += companies) found.push(index);
  if (source === 'client_client' && target === BIG_ACCOUNT.company) {
    const { contacts, firstContact, step } = BIG_ACCOUNT;
    for (let n = 0; n < contacts; n++) found.push(firstContact + n * step);
  }
  return found.filter((index) => index < count);
}

export function contactsOfCompany(plan: Plan, company: number): number[] {
  return possibleLinkers(plan, 'client_client', company).filter(
    (contact) => companyOfContact(plan, contact) === company,
  );
}
