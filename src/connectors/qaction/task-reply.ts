import type { FieldType, Option } from '../../domain/fields.ts';
import type { TaskFact } from '../../domain/task-details.ts';
import { isUuid } from '../ids.ts';
import { firstText, isObject, toDate, toInstant, toText } from '../wire-values.ts';
import { plainField } from './declarations.ts';
import { NAME_KEYS } from './naming.ts';

/** `actions` or `availableActions`, but no list of what was already done. */
const ACTION_LIST = /^(task|available|allowed|possible|next)?_?actions$/i;
const ID_KEY = /^id$|[a-z]Ids?$|_ids?$/;

function toAction(raw: unknown): Option[] {
  if (!isObject(raw)) return [];
  const id = firstText(raw, ['id', 'actionId']);
  const label = firstText(raw, [...NAME_KEYS, 'actionName']);
  return id && label ? [{ id, label }] : [];
}

export function ownActionsIn(reply: unknown): Option[] {
  const found = Object.entries(isObject(reply) ? reply : {}).flatMap(([key, list]) =>
    ACTION_LIST.test(key) && Array.isArray(list) ? list.flatMap(toAction) : [],
  );
  return [...new Map(found.map((action) => [action.id, action])).values()];
}

/** A nested thing shows by its name. An id means nothing to a person. */
function wordsIn(raw: unknown): string[] {
  const text = isObject(raw) ? firstText(raw, NAME_KEYS) : toText(raw);
  return text && !isUuid(text) ? [text] : [];
}

function toFact(name: string, raw: unknown): TaskFact[] {
  const fact = (type: FieldType, value: TaskFact['value']): TaskFact[] => [
    { field: plainField(name, type), value },
  ];
  if (typeof raw === 'boolean') return fact('boolean', raw);
  if (typeof raw === 'number') {
    // Dates may come as milliseconds.
    const isTime = /date|time|due|deadline/i.test(name) && raw > 1e11 && raw < 1e13;
    if (isTime) return fact('datetime', new Date(raw).toISOString());
    return fact(Number.isInteger(raw) ? 'integer' : 'number', raw);
  }
  const when = toDate(raw) ?? toInstant(raw);
  if (when) return fact('datetime', when);
  const text = [raw].flat().flatMap(wordsIn).join(', ');
  return text ? fact('text', text) : [];
}

/** Whatever a person can read in a task: its own keys, then its index values. */
export function factsIn(reply: unknown): TaskFact[] {
  if (!isObject(reply)) return [];
  const { indexValues, ...own } = reply;
  const cells = Array.isArray(indexValues) ? indexValues.filter(isObject) : [];
  return [
    ...Object.entries(own).flatMap(([key, raw]) =>
      ID_KEY.test(key) || ACTION_LIST.test(key) ? [] : toFact(key, raw),
    ),
    ...cells.flatMap(({ name, value }) => (typeof name === 'string' ? toFact(name, value) : [])),
  ];
}
