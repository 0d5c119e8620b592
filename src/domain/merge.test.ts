import { expect, test } from 'vitest';
import { mergeFields } from './merge.ts';

const collection = { fields: [{ id: 'ids', type: 'choice', multiple: true, parts: ['In', 'Id'] }] };
const list = (...ids: string[]) => ({ ids: ids.map((id) => ({ id })) });

test('two changes to the same mapping conflict, and changes to different ones merge', () => {
  const merged = (theirs) => mergeFields(collection, list('hr:1'), list('hr:2'), theirs);
  expect(merged(list('hr:3')).conflicts).toEqual(['ids']);
  expect(merged(list('hr:1', 'pay:9'))).toEqual({ send: list('pay:9', 'hr:2'), conflicts: [] });
});
