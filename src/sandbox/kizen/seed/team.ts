import { slug } from '../../kit/names.ts';
import { namedUuid, pick, type Random } from '../../kit/random.ts';

interface Role {
  readonly id: string;
  readonly name: string;
}

export interface Employee {
  readonly id: string;
  readonly first: string;
  readonly last: string;
  readonly email: string;
  readonly title: string;
  readonly roles: readonly Role[];
  readonly deleted: boolean;
}

const role = (name: string): Role => ({ id: namedUuid('role', name), name });
const FIELD_SALES = role('Field Sales');
const INSIDE_SALES = role('Inside Sales');
const SERVICE = role('Equipment Service');
const MANAGERS = role('Sales Managers');

export const ROLES = [FIELD_SALES, INSIDE_SALES, SERVICE, MANAGERS];

function employee(first: string, last: string, title: string, ...roles: Role[]): Employee {
  const email = `${slug(first)}@harborline.example.com`;
  return { id: namedUuid('employee', email), first, last, email, title, roles, deleted: false };
}

/** The user whom the credentials belong to. */
export const ME = employee('Dana', 'Reyes', 'Territory Manager', FIELD_SALES);

export const COLLEAGUES = [
  employee('Marcus', 'Bell', 'Territory Manager', FIELD_SALES),
  employee('Priya', 'Raman', 'Key Account Manager', FIELD_SALES, MANAGERS),
  employee('Noémie', 'Girard', 'Inside Sales Representative', INSIDE_SALES),
  employee('Wei', 'Lin', 'Inside Sales Representative', INSIDE_SALES),
  employee('Héctor', 'Salazar', 'Service Technician', SERVICE),
  employee('Joan', 'Whitfield', 'Director of Sales', MANAGERS),
];

export const TEAM: readonly Employee[] = [
  ME,
  ...COLLEAGUES,
  { ...employee('Tom', 'Askew', 'Territory Manager', FIELD_SALES), deleted: true },
];

export function findEmployee(id: unknown): Employee | undefined {
  return TEAM.find((member) => member.id === id);
}

export function anyOwner(random: Random): string {
  return random() < 0.3 ? ME.id : pick(random, TEAM).id;
}
