import { expect, test } from 'vitest';
import { describeLoggingFields } from './log-form.ts';
import { connected, fieldNamed } from './testing/connected.ts';

function shownWhen(field_type: string, ...filters: [string, unknown][]) {
  const rows = [
    { id: 'a', name: 'a', field_type },
    { id: 'b', name: 'b', field_type: 'text', is_required: true },
  ];
  const visibility_rules = filters.map(([condition, value]) => ({
    rule: { and: true, filters: [{ activity_field_id: 'a', condition, value }] },
    layout_items: [{ field_id: 'b' }],
  }));
  return describeLoggingFields(rows, { visibility_rules }, []).specs[1];
}

test.each([
  ['text', '!=', 'x', 'equals', true],
  ['text', '!contains', 'x', 'contains', true],
  ['text', 'starts_with', 'x', 'starts', false],
  ['text', '!ends_with', 'x', 'ends', true],
  ['longtext', 'is_blank', true, 'blank', false],
  ['longtext', 'is_blank', false, 'blank', true],
  ['money', '<', '5', 'below', false],
  ['money', '<=', 5, 'at-most', false],
  ['integer', '>', '5', 'above', false],
  ['integer', '>=', '5', 'at-least', false],
  ['date', 'between', ['2026-3-9', '2026-4-1'], 'between', false],
  ['date', 'month_equals', 3, 'month', false],
  ['checkbox', '=', false, 'equals', false],
  ['dropdown', '!=', 'x', 'has-any', true],
  ['dropdown', 'is_any_of', ['x'], 'has-any', false],
  ['dropdown', 'is_none_of', ['x'], 'has-any', true],
  ['checkboxes', '!has', ['x'], 'has-all', true],
  ['checkboxes', 'has_any', ['x'], 'has-any', false],
  ['relationship', '!contains', 'x', 'has-any', true],
  ['team_selector', '=', 'is_me', 'is-me', false],
])('a rule on %s with %s %j', (type, condition, value, name, negated) => {
  expect(shownWhen(type, [condition, value])?.showWhen).toEqual({
    match: 'all',
    conditions: [{ fieldId: 'a', test: name, negated, operands: [value].flat().map(String) }],
  });
});

test('a field obeys one rule', () => {
  const { conditions } = shownWhen('text', ['=', 'x'], ['=', 'y'])?.showWhen ?? {};
  expect(conditions).toMatchObject([{ operands: ['x'] }]);
});

test('under an unknown condition a field is offered and not demanded', () => {
  expect(shownWhen('text', ['sounds_like', 'x'])).toEqual({ id: 'b', required: false });
});

test("a linked field has its switches, and its record's choices", async () => {
  const { named } = await connected({ size: 0 });
  const review = named('logged_quote_review');
  const spec = (name: string) =>
    review.logForm?.fields.find(({ id }) => id === fieldNamed(review, name).id);
  expect(spec('payment_terms')).toMatchObject({ required: true });
  expect(spec('account_number')).toMatchObject({ informational: true });
  expect(spec('stage')).toMatchObject({ required: false, linked: { required: true } });
  expect(fieldNamed(review, 'stage').options).toEqual(fieldNamed(named('deals'), 'stage').options);
  expect(fieldNamed(named('companies'), 'delivery_notes').markdown).toBe(true);
});
