import { ChartColumn, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { TITLE_FIELD } from '../../domain/query/source.ts';
import { viewSchema, type Report, type View } from '../../domain/query/view.ts';
import type { SavedQueryView, SourceView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { useLatestRead } from '../client/latest-read.ts';
import { FilterButton, FilterPanel } from '../filter/filter-panel.tsx';
import { collectionPath } from '../shell/paths.ts';
import { useVisitState, Visit } from '../shell/visits.tsx';
import { Page } from '../ui/page.tsx';
import { Select } from '../ui/select.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { ExportMenu } from '../views/export-menu.tsx';
import { SaveControls } from '../views/save-controls.tsx';
import { addressOf, sourceAt } from '../views/sources.ts';
import { TextFilter } from '../ui/text-filter.tsx';
import type { Opening } from '../views/view-screen.tsx';
import { WithSource } from '../views/with-source.tsx';
import { ReportControls, startingReport } from './report-controls.tsx';
import { ReportFigures } from './report-figures.tsx';
import './reports.css';

export function NewReportScreen(): ReactNode {
  const opening = useLocation().state as Opening | null;
  return (
    <Loaded query={useRead('listSources')}>
      {(sources) => {
        const source = opening
          ? sourceAt(sources, opening.view)
          : sources.find(({ kind }) => kind === 'records');
        return source ? (
          <Visit>
            <ReportScreen
              initial={startingReport(source, opening?.view ?? viewSchema.parse(source))}
            />
          </Visit>
        ) : (
          <Page title="Reports">
            <EmptyState icon={ChartColumn} title="Nothing to report on yet">
              Reports count and add up your records, once a sync has brought them in.
            </EmptyState>
          </Page>
        );
      }}
    </Loaded>
  );
}

interface ReportScreenProps {
  readonly initial: Report;
  readonly saved?: SavedQueryView;
}

export function ReportScreen({ initial, saved }: ReportScreenProps): ReactNode {
  const [report, setReport] = useVisitState('report', initial);
  const [isFiltering, setFiltering] = useVisitState('filtering', Boolean(saved?.problem));
  const { view } = report;
  const change = (changes: Partial<View>): void =>
    setReport({ ...report, view: { ...view, ...changes } });
  const content = { kind: 'report', report } as const;
  return (
    <WithSource address={view} saved={saved}>
      {(source, sources) => (
        <Page
          title={saved?.name ?? 'Reports'}
          actions={<SaveControls {...{ content, saved }} onDiscard={() => setReport(initial)} />}
        >
          <div className="view-toolbar">
            <SourceSelect
              {...{ source, sources }}
              onChange={(chosen) =>
                setReport(startingReport(chosen, viewSchema.parse(addressOf(chosen))))
              }
            />
            <TextFilter
              label="Containing words"
              value={view.text}
              onChange={(text) => change({ text })}
            />
            <FilterButton condition={view.condition} isOpen={isFiltering} onToggle={setFiltering} />
            <span className="push-end" />
            <ExportMenu content={content} name={saved?.name ?? `${source.title} report`} />
          </div>
          <FilterPanel
            key={source.ref}
            source={source}
            condition={view.condition}
            isOpen={isFiltering}
            onChange={(condition) => change({ condition })}
          />
          <div className="report">
            <ReportControls {...{ source, report }} onChange={setReport} />
            <Result key={source.ref} {...{ source, report }} />
          </div>
        </Page>
      )}
    </WithSource>
  );
}

interface SourceSelectProps {
  readonly source: SourceView;
  readonly sources: readonly SourceView[];
  readonly onChange: (source: SourceView) => void;
}

function SourceSelect({ source, sources, onChange }: SourceSelectProps): ReactNode {
  // One type of activity has fields of its own, and comes after the sources that most people want.
  const isMinor = ({ kind }: SourceView): number => Number(kind === 'auxiliary');
  const options = sources
    .toSorted((a, b) => isMinor(a) - isMinor(b))
    .map((each) => ({ id: collectionPath(each), label: each.title, group: each.connectionName }));
  return (
    <div className="report-source">
      <Select
        label="Report on"
        hideLabel
        options={options}
        value={collectionPath(source)}
        onChange={(id) => onChange(sources.find((each) => collectionPath(each) === id) ?? source)}
      />
    </div>
  );
}

function Result({
  source,
  report,
}: {
  readonly source: SourceView;
  readonly report: Report;
}): ReactNode {
  const result = useLatestRead('runReport', { report });
  const navigate = useNavigate();
  return (
    <Loaded query={result}>
      {({ input, output }) => {
        // The figures on screen may be those of the report as it was a moment ago.
        const shown = input.report as Report;
        if (output.rows.length === 0) {
          return (
            <EmptyState icon={SearchX} title="No records to report on">
              Loosen the filter, or choose other records.
            </EmptyState>
          );
        }
        return (
          <div className="report-result fades-while-busy" aria-busy={result.isBehind}>
            <ReportFigures
              source={source}
              report={shown}
              result={output}
              onOpen={({ condition }, behind) => {
                const used = [...shown.groupBy, shown.measure].flatMap((part) =>
                  'field' in part ? part.field : [],
                );
                const columns = [...new Set([...used, ...source.defaultColumns])].filter(
                  (id) => id !== TITLE_FIELD.id,
                );
                const state: Opening = { view: { ...shown.view, condition, columns }, behind };
                void navigate(collectionPath(source), { state });
              }}
            />
          </div>
        );
      }}
    </Loaded>
  );
}
