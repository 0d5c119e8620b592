import type { ActivityType, Field, ObjectName, Values } from './model.ts';
import { fieldNamed } from './seed/objects.ts';
import { compileCondition } from './wire/conditions.ts';

export function allowsObject(type: ActivityType, object: ObjectName): boolean {
  return type.objects === 'all' || type.objects.some(({ name }) => name === object);
}

/** A filter's value as Kizen stores it, with a choice's id in place of its label. */
export function filterValue({ options }: Field, value: unknown): unknown {
  return options.find(({ name }) => name === value)?.id ?? value;
}

export function isShown(type: ActivityType, field: Field, values: Values): boolean {
  const rule = type.rules.find(({ show }) => show === field.name);
  if (!rule) return true;
  const results = rule.when.map(([name, condition, value]) => {
    const other = fieldNamed(type, name);
    return compileCondition(other, condition, filterValue(other, value))(values[name]);
  });
  return rule.all ? results.every(Boolean) : results.some(Boolean);
}
