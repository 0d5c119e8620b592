import { CITIES, personName, placeName, pool } from '../kit/names.ts';
import { between, createRandom, cycle, pick } from '../kit/random.ts';
import type { Origin } from '../kit/sandbox.ts';
import { DAY, HOUR } from '../kit/time.ts';
import { COLLEAGUE, ME, USERS } from './apps.ts';
import type { Tenant } from './tenant.ts';

const OPEN_TASKS = 8;

const FIRST_CLIENTS = ['Clínica São Bento', '青葉設計事務所', 'Bäckerei Grünwald'];
const TRADES = pool('Dental, Architects, Legal, Veterinary, Accounting, Academy, Logistics');
const TASKS = pool(`Network survey, Quarterly service review, Replace the firewall,
  Test the backup restore, Renewal call, Set up new laptops, Security training`);
const FAULTS = pool(`VPN drops every hour, Scanner cannot send mail, Shared drive is full,
  Wi-Fi is weak in the meeting room, New starter needs an account, Nightly backup failed`);
const COMMENTS = [
  '<p>Called the office. It began after <strong>Tuesday’s update</strong>.</p>',
  '<p>Checked remotely:</p><ul><li>Logs are clean</li><li>Firmware is two versions behind</li></ul>',
  '<p>They prefer a visit before 10:00.</p>',
];

/** A made-up IT service firm: its clients, the visits it owes them, and their tickets. */
export function seedTenant(tenant: Tenant, { size, seed, seededAt }: Origin): void {
  const random = createRandom(seed, 3);
  const daysAgo = (low: number, high: number): number =>
    seededAt - between(random, low * 24, high * 24) * HOUR;
  const someone = (): string => pick(random, USERS).id;
  const third = Math.ceil(size / 3);

  const clients = Array.from({ length: third }, (_, index) => {
    const { first, last } = personName(seed, index);
    const values = {
      title: FIRST_CLIENTS[index] ?? `${placeName(index + 400)} ${cycle(TRADES, index)}`,
      keeper_id: someone(),
      description: `<p>Ask for ${first} at reception.</p>`,
      c_contact: `${first} ${last}`,
      c_city: pick(random, CITIES),
      c_plan: pick(random, ['basic', 'managed']),
      c_seats: between(random, 4, 120),
      c_rate: between(random, 170, 300) / 2,
      c_on_call: random() < 0.3,
      c_renewal: new Date(daysAgo(-360, -20)).toISOString().slice(0, 10),
      c_audited: new Date(daysAgo(100, 200)).toISOString(),
      assignees_list: [ME.id, COLLEAGUE.id],
      ...(index === 1 && { c_partners: tenant.tickets().map(({ id }) => id) }),
    };
    // An import gives many rows one timestamp.
    const { id } = tenant.add('CRM!CLIENT', { by: COLLEAGUE.id, at: seededAt - 200 * DAY, values });
    if (index % 3 === 0)
      tenant.change(id, { by: someone(), at: daysAgo(90, 150), transition: 'sign' });
    return id;
  });

  for (let index = 0; index < Math.min(third, size - third); index++) {
    const isOpen = index < OPEN_TASKS;
    const due = isOpen
      ? Math.ceil(seededAt / HOUR) * HOUR + (index * 13 - 11) * HOUR
      : daysAgo(3, 80);
    const by = isOpen && index % 4 < 3 ? ME.id : someone();
    const values = {
      title: cycle(TASKS, index),
      keeper_id: by,
      c_due: new Date(due).toISOString(),
      c_client: cycle(clients, index),
      priority: pick(random, ['low', 'normal', 'high']),
    };
    const { id } = tenant.add('CRM!TASK', { by, at: Math.min(due, seededAt) - 5 * DAY, values });
    if (!isOpen) tenant.change(id, { by, at: due + HOUR, transition: 'close' });
  }

  for (let index = 0; index < size - 2 * third; index++) {
    const [at, by] = [daysAgo(3, 60), someone()];
    const values = {
      title: cycle(FAULTS, index),
      keeper_id: by,
      c_client: cycle(clients, index),
      priority: 'normal',
    };
    const { id } = tenant.add('DESK!TICKET', { by: someone(), at, values });
    tenant.change(id, { by, at: at + HOUR, comment: cycle(COMMENTS, index) });
    if (index % 4 === 0) tenant.change(id, { by, at: at + 3 * HOUR, values: { priority: 'high' } });
    if (index % 2 === 1) {
      const comment = '<p>Fixed, and confirmed with the client.</p>';
      tenant.change(id, { by, at: at + DAY, transition: 'close', comment });
    }
  }
}
