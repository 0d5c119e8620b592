import { randomUUID } from 'node:crypto';
import type { Finding } from '../../domain/checkup.ts';
import { fieldById, type Collection } from '../../domain/collections.ts';
import type { RemoteRecord } from '../../domain/remote.ts';
import { isUnrecognised } from '../../domain/values.ts';
import { counted } from '../../domain/wording.ts';
import { isUuid } from '../ids.ts';
import { outlineOf } from '../outline.ts';
import { TELL_US } from './causes.ts';
import type { Check, Sample } from './check.ts';
import { about, combined, failed, fewOf, noted, overEach, passed, TOO_FEW } from './findings.ts';
import type { Reader, Subject } from './subject.ts';

const EDIT_THERE = `Edit them on the platform itself. ${TELL_US}`;

function readable({ samples }: Subject): Sample[] {
  return fewOf(samples.filter(({ collection, ids }) => !collection.transient && ids.length > 0));
}

/** The labels of the fields that `record` has filled and `other` leaves out. */
function lacking(collection: Collection, record: RemoteRecord, other: RemoteRecord): string[] {
  return collection.fields
    .filter(({ id }) => id in record.values && !(id in other.values))
    .filter(({ id }) => !other.unreported?.includes(id))
    .map(({ label }) => label);
}

async function judgeRead(reader: Reader, sample: Sample): Promise<Finding> {
  const { collection, ids, records } = sample;
  const [first = '', second] = ids;
  // The first may have been deleted since it was listed.
  const read =
    (await reader.read(collection, first)) ?? (second && (await reader.read(collection, second)));
  if (!read || !ids.includes(read.id)) {
    return failed('A listed record is not found when it is read on its own.');
  }
  const isSame = ({ id, modifiedAt }: RemoteRecord): boolean =>
    id === read.id && modifiedAt === read.modifiedAt;
  const listed = records.find(isSame) ?? read;
  const unlisted = sample.mayOmitFields ? [] : lacking(collection, read, listed);
  const details = [...unlisted, ...lacking(collection, listed, read)];
  return details.length === 0
    ? passed('A listed record can be read on its own, with the same fields.')
    : failed('A record has other fields in its listing than when it is read on its own.', {
        details,
        meaning: 'These fields may look empty here, and an edit may raise a needless conflict.',
      });
}

const readById: Check<Subject> = {
  id: 'read-by-id',
  title: 'Reading one record',
  meaning: 'Edits cannot be sent, and Satchel may take a record for deleted when it is not.',
  run: (subject) => overEach(readable(subject), (sample) => judgeRead(subject.reader, sample)),
};

const missingId: Check<Subject> = {
  id: 'missing-id',
  title: 'Telling that a record is gone',
  meaning: 'Records that were deleted on the platform stay on this computer.',
  run: (subject) =>
    overEach(
      readable(subject).filter(({ collection }) => !collection.historyOf),
      async ({ collection, ids: [id = ''] }) =>
        // A server may refuse an id that is not of its own form.
        (await subject.reader.read(collection, isUuid(id) ? randomUUID() : `${id}987654`))
          ? failed('Asked for a record that does not exist, the platform gives one.')
          : passed('The platform says plainly when a record does not exist.'),
    ),
};

function recordsIn({ samples, opened }: Subject): Pick<Sample, 'collection' | 'records'>[] {
  return samples.map(({ collection, records }) => ({
    collection,
    records: [
      ...records,
      ...opened.flatMap((each) => (each.collection === collection ? each.record : [])),
    ],
  }));
}

/** The distinct outlines of a field's values that Satchel keeps as they came. */
function oddShapes(records: readonly RemoteRecord[], fieldId: string): string[] {
  const values = records.map(({ values }) => values[fieldId]).filter(isUnrecognised);
  return [...new Set(values.map(({ raw }) => outlineOf(raw)))].slice(0, 3);
}

/** Satchel is built to live with types it does not know, so they are noted and fail nothing. */
const fieldTypes: Check<Subject> = {
  id: 'field-types',
  title: 'Field types',
  meaning: 'They sync, and are shown as they came. They cannot be edited here.',
  run(subject) {
    const fields = recordsIn(subject)
      .filter(({ collection }) => !collection.historyOf)
      .flatMap(({ collection, records }) =>
        collection.fields.map((field) => ({
          collection,
          field,
          newType: subject.reader.checks.newTypeOf?.(field),
          shapes: oddShapes(records, field.id).join(' or ') || 'nothing',
        })),
      );
    const neverMet = fields.flatMap(({ collection, field, newType, shapes }) => {
      if (newType === undefined) return [];
      const finding = noted('Some fields are of a type that Satchel has never met.', {
        meaning: fieldTypes.meaning,
        advice: EDIT_THERE,
        details: [`${field.label} (${newType})`],
        evidence: [`a new type holding ${shapes}`],
      });
      return about(collection, finding);
    });
    const readOnly = fields.flatMap(({ collection, field, newType, shapes }) => {
      if (field.type !== 'unknown' || field.hidden || newType !== undefined) return [];
      const finding = noted('Some fields are of a kind that Satchel shows but does not edit.', {
        details: [field.label],
        evidence: [`a read-only type holding ${shapes}`],
      });
      return about(collection, finding);
    });
    const known = passed(`Satchel knows the type of all ${fields.length} fields.`);
    return combined([...neverMet, ...readOnly, fields.length > 0 ? known : TOO_FEW]);
  },
};

function judgeValues(collection: Collection, records: readonly RemoteRecord[]): Finding[] {
  const fieldIds = new Set(records.flatMap(({ values }) => Object.keys(values)));
  return [...fieldIds].flatMap((id) => {
    const field = fieldById(collection, id);
    const shapes = field?.type === 'unknown' ? [] : oddShapes(records, id);
    if (shapes.length === 0) return [];
    const found = field
      ? 'Some values have a form that Satchel does not expect of their field.'
      : 'Some values belong to no field that the platform lists.';
    const evidence = shapes.map((shape) => `${field?.type ?? 'unlisted'} field holding ${shape}`);
    const details = [field?.label ?? 'an unlisted field'];
    return about(collection, failed(found, { details, evidence, advice: EDIT_THERE }));
  });
}

const valueShapes: Check<Subject> = {
  id: 'value-shapes',
  title: 'Values',
  meaning:
    'They are kept as they came. They cannot be edited here, and filters and totals miss them.',
  run(subject) {
    const all = recordsIn(subject);
    const count = all.flatMap(({ records }) => records).length;
    if (count === 0) return TOO_FEW;
    return combined([
      ...all.flatMap(({ collection, records }) => judgeValues(collection, records)),
      passed(`Satchel understands the values in ${counted(count, 'record')}.`),
    ]);
  },
};

export const RECORD_CHECKS = [readById, missingId, fieldTypes, valueShapes];
