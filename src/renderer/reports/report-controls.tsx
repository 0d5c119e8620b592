import type { ReactNode } from 'react';
import type { Field } from '../../domain/fields.ts';
import { kindOf } from '../../domain/query/operators.ts';
import { TITLE_FIELD } from '../../domain/query/source.ts';
import {
  AGGREGATES,
  canGroupBy,
  canMeasure,
  TIME_UNITS,
  type Grouping,
  type Report,
  type View,
} from '../../domain/query/view.ts';
import type { SourceView } from '../../engine/index.ts';
import { Select } from '../ui/select.tsx';
import { offeredFields } from '../views/sources.ts';

const NOTHING = { id: '$nothing', label: 'Nothing' };

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function groupingBy(field: Field): Grouping {
  return kindOf(field) === 'time' ? { field: field.id, unit: 'month' } : { field: field.id };
}

/** Counts by a field that is likely to be filled in, and to have few values. */
export function startingReport(source: SourceView, view: View): Report {
  const fields = offeredFields(source);
  const single = fields.filter(({ multiple }) => !multiple);
  const field =
    single.find(({ type, required }) => type === 'choice' && required) ??
    single.find(({ type }) => type === 'person') ??
    single.find(({ type }) => type === 'choice') ??
    fields.find((each) => kindOf(each) === 'time') ??
    TITLE_FIELD;
  return { view, groupBy: [groupingBy(field)], measure: { kind: 'count' } };
}

interface ReportControlsProps {
  readonly source: SourceView;
  readonly report: Report;
  readonly onChange: (report: Report) => void;
}

export function ReportControls({ source, report, onChange }: ReportControlsProps): ReactNode {
  const { groupBy, measure } = report;
  const numbers = offeredFields(source).filter(canMeasure);
  const measured =
    'field' in measure
      ? measure.field
      : (numbers.find(({ type }) => type === 'money') ?? numbers[0])?.id;
  const kinds = measured === undefined ? [] : AGGREGATES;
  return (
    <div className="report-controls">
      <Select
        label="Measure"
        value={measure.kind}
        options={['count', ...kinds].map((id) => ({ id, label: capitalized(id) }))}
        onChange={(id) => {
          const kind = kinds.find((each) => each === id);
          onChange({
            ...report,
            measure: kind && measured ? { kind, field: measured } : { kind: 'count' },
          });
        }}
      />
      {measure.kind !== 'count' && (
        <Select
          label="Of"
          placeholder="A field that is gone"
          options={numbers.map(({ id, label }) => ({ id, label }))}
          value={measure.field}
          onChange={(field) => onChange({ ...report, measure: { ...measure, field } })}
        />
      )}
      {[0, 1].map((index) => (
        <GroupingSelect
          key={index}
          isSecond={index === 1}
          fields={offeredFields(source).filter(canGroupBy)}
          value={groupBy[index]}
          onChange={(chosen) =>
            onChange({ ...report, groupBy: groupBy.toSpliced(index, 1, ...chosen) })
          }
        />
      ))}
    </div>
  );
}

interface GroupingSelectProps {
  readonly isSecond: boolean;
  readonly fields: readonly Field[];
  readonly value: Grouping | undefined;
  /** Gets one grouping, or none. */
  readonly onChange: (chosen: readonly Grouping[]) => void;
}

function GroupingSelect({ isSecond, fields, value, onChange }: GroupingSelectProps): ReactNode {
  const field = fields.find(({ id }) => id === value?.field);
  const units = TIME_UNITS.filter((unit) => unit !== 'hour' || field?.type === 'datetime');
  const options = fields.map(({ id, label }) => ({ id, label }));
  return (
    <>
      <Select
        label={isSecond ? 'Then by' : 'Group by'}
        placeholder="A field that is gone"
        options={isSecond ? [NOTHING, ...options] : options}
        value={value?.field ?? NOTHING.id}
        onChange={(chosen) => onChange(fields.filter(({ id }) => id === chosen).map(groupingBy))}
      />
      {field && kindOf(field) === 'time' && (
        <Select
          label="Per"
          options={units.map((id) => ({ id, label: capitalized(id) }))}
          value={value?.unit ?? 'day'}
          onChange={(id) =>
            onChange([{ field: field.id, unit: units.find((unit) => unit === id) }])
          }
        />
      )}
    </>
  );
}
