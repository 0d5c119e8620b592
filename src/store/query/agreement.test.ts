import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { comparableNumber } from '../../domain/query/comparable.ts';
import { recordsMatching } from '../../domain/query/evaluate.ts';
import { kindOf } from '../../domain/query/operators.ts';
import { sourceIn } from '../../domain/query/source.ts';
import { conditionFor, SOURCE_IDS, valuesFor } from '../../domain/query/testing/arbitraries.ts';
import { NOW, SCOPE } from '../../domain/query/testing/world.ts';
import {
  AGGREGATES,
  canGroupBy,
  canMeasure,
  TIME_UNITS,
  type Report,
} from '../../domain/query/view.ts';
import { removeRemote } from '../overlay.ts';
import { runReport } from './report.ts';
import { countRows, keyBatches, pageKeys } from './rows.ts';
import { openTestMirror } from './testing/mirror.ts';

/** Random records over three parts, some of them changed or deleted after they were indexed. */
async function randomMirror(zone: string, seed: number, indexed: boolean) {
  const mirror = openTestMirror(zone);
  const keys = new Set<number>();
  for (const first of [0, 10, 20, 5]) {
    if (first === 5 && indexed) SCOPE.collections.forEach(({ id }) => mirror.indexAll(id));
    for (const collection of SCOPE.collections) {
      const sample = await fc.sample(valuesFor(collection), {
        seed: seed++,
        numRuns: 10,
        unbiased: true,
      });
      const records = Object.fromEntries(
        sample.map((values, index) => [`${collection.id}-${first + index}`, values]),
      );
      mirror.put(collection.id, records).forEach((key) => keys.add(key));
    }
    mirror.startNewPart();
  }
  for (const { id } of SCOPE.collections)
    removeRemote(mirror.store, mirror.stored(id), [`${id}-3`]);
  const records = mirror.load([...keys]);
  const recordsOf = ({ id }: { id: string }) =>
    records.filter(({ collection }) => collection.id === id);
  return { mirror, world: { scope: SCOPE, now: NOW, zone, recordsOf } };
}

const sources = fc.constantFrom(...SOURCE_IDS.map((id) => sourceIn(SCOPE, id)));

describe.each([
  ['Europe/Amsterdam', 100, true],
  ['America/Los_Angeles', 200, false],
  ['Asia/Kathmandu', 300, true],
])('in %s', (zone, seed, indexed) => {
  test('SQL finds what the evaluator finds, and pages add up to the whole', async () => {
    const { mirror, world } = await randomMirror(zone, seed, indexed);
    const views = sources.chain((source) => {
      const order = fc.record({
        field: fc.constantFrom(...source.fields.map(({ id }) => id)),
        descending: fc.boolean(),
      });
      return fc
        .tuple(conditionFor(source), fc.array(order, { maxLength: 2 }))
        .map(([condition, sort]) => mirror.view(source.id, { condition, sort }));
    });
    const property = fc.property(views, fc.nat(12), (view, offset) => {
      const query = mirror.query(view.collectionId);
      const expected = recordsMatching(view.condition, query.source, world).map(({ id }) => id);
      const keys = [...keyBatches(query, view)].flat();
      expect(
        mirror
          .load(keys)
          .map(({ id }) => id)
          .sort(),
      ).toEqual(expected.sort());
      expect(countRows(query, view)).toBe(expected.length);
      expect(pageKeys(query, view, offset, 9)).toEqual(keys.slice(offset, offset + 9));
    });
    await fc.assert(property, { seed, numRuns: 200 });
  });

  test('each figure of a report is that of the rows its condition opens', async () => {
    const { mirror, world } = await randomMirror(zone, seed, indexed);
    const reports = sources.chain((source) => {
      const grouping = fc
        .tuple(fc.constantFrom(...source.fields.filter(canGroupBy)), fc.constantFrom(...TIME_UNITS))
        .map(([field, unit]) => ({
          field: field.id,
          unit: kindOf(field) === 'time' ? unit : undefined,
        }));
      const measures = source.fields
        .filter(canMeasure)
        .flatMap(({ id }) => AGGREGATES.map((kind) => ({ kind, field: id })));
      return fc.record({
        view: conditionFor(source, 0).map((condition) => mirror.view(source.id, { condition })),
        groupBy: fc.array(grouping, { minLength: 1, maxLength: 2 }),
        measure: fc.constantFrom<Report['measure']>({ kind: 'count' }, ...measures),
      });
    });
    const property = fc.property(reports, (report) => {
      const { view, measure } = report;
      const query = mirror.query(view.collectionId);
      const { rows, totals } = runReport(query, report);
      expect(totals.reduce((sum, { count }) => sum + count, 0)).toBe(countRows(query, view));
      for (const { condition, count, value } of [...rows, ...totals]) {
        const records = recordsMatching(condition, query.source, world);
        expect(count).toBe(records.length);
        if (measure.kind === 'count') continue;
        const numbers = records.flatMap(
          ({ values }) => comparableNumber(values[measure.field]) ?? [],
        );
        const sum = numbers.reduce((a, b) => a + b, 0);
        const expected = {
          sum,
          average: sum / numbers.length,
          minimum: Math.min(...numbers),
          maximum: Math.max(...numbers),
        };
        expect(value).toEqual(
          numbers.length > 0 ? expect.closeTo(expected[measure.kind], 4) : null,
        );
      }
    });
    await fc.assert(property, { seed, numRuns: 50 });
  });
});
