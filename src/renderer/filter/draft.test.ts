import { expect, test } from 'vitest';
import { EVERYTHING, type Condition } from '../../domain/query/condition.ts';
import { conditionOf, draftOf, newFieldRule, newGroup, withOperator, withValues } from './draft.ts';

const is = (field: string): Condition => ({ kind: 'field', field, operator: 'is', values: [1] });
const all = (...of: Condition[]): Condition => ({ kind: 'all', of });
const any = (...of: Condition[]): Condition => ({ kind: 'any', of });
const not = (where: Condition): Condition => ({ kind: 'not', where });
const logged = (where: Condition): Condition => ({ kind: 'activity', state: 'logged', where });
const [a, b, c] = [is('a'), is('b'), is('c')];

test.each([
  EVERYTHING,
  a,
  any(a, b),
  all(a, any(b, c)),
  any(all(a, b), all(b, c)),
  all(not(logged(any(a, b))), logged(EVERYTHING)),
])('two layers pass through the builder unchanged: %#', (condition) => {
  const draft = draftOf(condition);
  expect(draft && conditionOf(draft)).toEqual(condition);
});

test.each([
  all(a, any(b, all(a, c))),
  not(a),
  not(any(a, b)),
  logged(logged(a)),
  logged(all(a, any(b, c))),
  any(),
  any(a, EVERYTHING),
  logged(any()),
])('what the builder cannot say is refused, not flattened: %#', (condition) => {
  expect(draftOf(condition)).toBeNull();
});

test('a rule counts only once its value is usable', () => {
  const field = { id: 'a', name: 'a', label: 'Staff', type: 'integer' } as const;
  const blank = newFieldRule(field);
  const wrong = withValues(blank, field, ['many']);
  const right = withOperator(withValues(blank, field, [5, 6]), field, 'gt');
  expect(wrong.unfinished).toBe('Staff takes a number.');
  const groups = [newGroup('any', [blank, wrong]), newGroup('all', [right])];
  expect(conditionOf({ match: 'any', groups })).toEqual({ ...a, operator: 'gt', values: [5] });
});
