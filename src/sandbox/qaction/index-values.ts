import { z } from 'zod';
import { isDate, isDay, localDay } from './dates.ts';
import { MODIFIED, VALUE_LISTS, type Behaviour, type ObjectType, type Values } from './model.ts';
import { refuse } from './wire.ts';

const entries = z.array(
  z.object({ name: z.string(), value: z.unknown(), type: z.string().default('PRIMITIVE') }),
);
type Entry = z.output<typeof entries>[number];

const day = z.string().refine(isDay).optional();
const range = z.object({ from: day, to: day });
const textQuery = z.object({ text: z.string(), exactMatch: z.boolean().optional() });

function parsed<T>(shape: z.ZodType<T>, given: unknown, complaint: string): T {
  return shape.safeParse(given).data ?? refuse(400, complaint);
}

function knownEntries(behaviour: Behaviour, { fields }: ObjectType, body: unknown): Entry[] {
  return parsed(entries, body, 'The body must be an array of names and values').filter(
    ({ name }) =>
      Object.hasOwn(fields, name) ||
      (behaviour.unknownFields === 'refuse' && refuse(400, `Unknown field ${name}`)),
  );
}

function checkValue({ fields, lists }: ObjectType, { name, value, type }: Entry): void {
  if (name === MODIFIED) refuse(400, `${name} is read-only`);
  if (value === null) return;
  const kind = fields[name];
  const fits =
    kind === 'date'
      ? type === 'DATE' && isDate(value)
      : type === 'PRIMITIVE' && typeof value === (kind === 'text' ? 'string' : kind);
  if (!fits) refuse(400, `${name} takes a ${String(kind)} value`);
  const allowed = VALUE_LISTS[lists[name] ?? ''];
  if (allowed && !allowed.some((entry) => entry === value)) {
    refuse(400, `${name} must be one of ${allowed.join(', ')}`);
  }
}

/** What a create or PATCH changes in an object that holds `current`. */
export function readChanges(
  behaviour: Behaviour,
  type: ObjectType,
  body: unknown,
  current: Values,
): Values {
  const given = knownEntries(behaviour, type, body);
  for (const entry of given) checkValue(type, entry);
  const changes = Object.fromEntries(
    given.filter(({ name }) => !behaviour.dropped.includes(name)).map((e) => [e.name, e.value]),
  );
  const lacking = type.required.find((name) => !{ ...current, ...changes }[name]);
  return lacking ? refuse(400, `${lacking} is required`) : changes;
}

function testOf({ name, value, type }: Entry): (held: unknown) => boolean {
  const lower = (text: unknown): string => String(text).toLowerCase();
  if (type === 'PRIMITIVE') return (held) => lower(held) === lower(value);
  if (type === 'TEXT_QUERY') {
    const { text, exactMatch } = parsed(textQuery, value, `${name} needs a text`);
    return (held) => (exactMatch ? lower(held) === lower(text) : lower(held).includes(lower(text)));
  }
  if (type !== 'DATE' && type !== 'DATE_RANGE') refuse(400, `Unknown query type ${type}`);
  const days = type === 'DATE' ? { from: value, to: value } : value;
  const { from = '0000', to = '9999' } = parsed(range, days, `${name} is searched by whole days`);
  return (held) => isDate(held) && localDay(held) >= from && localDay(held) <= to;
}

export function readCriteria(
  behaviour: Behaviour,
  type: ObjectType,
  body: unknown,
): (values: Values) => boolean {
  if (behaviour.emptySearch === 'refuse' && Array.isArray(body) && body.length === 0) {
    refuse(400, 'At least one criterion is required');
  }
  const tests = knownEntries(behaviour, type, body).map((e) => [e.name, testOf(e)] as const);
  return (values) => tests.every(([name, test]) => name in values && test(values[name]));
}
