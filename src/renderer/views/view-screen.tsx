import { hashKey } from '@tanstack/react-query';
import { ArrowLeft, ChartColumn, Plus, SearchX, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { EVERYTHING } from '../../domain/query/condition.ts';
import type { View } from '../../domain/query/view.ts';
import { counted } from '../../domain/wording.ts';
import type { SavedQueryView, SourceView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { useLatestRead } from '../client/latest-read.ts';
import { useOpenForm } from '../drafts/open-form.ts';
import { newRecord } from '../edit/openings.ts';
import { ruleCount } from '../filter/draft.ts';
import { FilterButton, FilterPanel } from '../filter/filter-panel.tsx';
import { RecordTable } from '../records/record-table.tsx';
import { useVisitState } from '../shell/visits.tsx';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { EmptyState } from '../ui/states.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { ColumnChooser } from './column-chooser.tsx';
import { ExportMenu } from './export-menu.tsx';
import { SaveControls } from './save-controls.tsx';
import { addressOf } from './sources.ts';
import { TextFilter } from '../ui/text-filter.tsx';
import './views.css';
import { WithSource } from './with-source.tsx';

/** What a link to a collection or to Reports may bring with it. */
export interface Opening {
  readonly view: View;
  /** Names the figure that these rows are behind. */
  readonly behind?: string;
}

interface ViewScreenProps {
  readonly initial: View;
  readonly saved?: SavedQueryView;
  readonly behind?: string;
}

export function ViewScreen(props: ViewScreenProps): ReactNode {
  return (
    <WithSource address={props.initial} saved={props.saved}>
      {(source) => <ViewPage {...props} source={source} />}
    </WithSource>
  );
}

function ViewPage({
  source,
  initial,
  saved,
  behind,
}: ViewScreenProps & { readonly source: SourceView }): ReactNode {
  const [chosen, setView] = useVisitState('view', initial);
  const [isFiltering, setFiltering] = useVisitState('filtering', Boolean(saved?.problem));
  const navigate = useNavigate();
  // A sort by a field that is gone has no heading to undo it by.
  const sort = chosen.sort.filter(({ field }) => source.fields.some(({ id }) => id === field));
  const view = { ...chosen, sort };
  const change = (changes: Partial<View>): void => setView({ ...view, ...changes });
  const { text, condition } = view;
  const count = useLatestRead('countView', { view: { ...addressOf(view), text, condition } });
  const collection = useRead('getCollection', addressOf(source), {
    enabled: source.kind !== 'activities',
  }).data;
  const me = useRead('listConnections').data?.find(({ id }) => id === source.connectionId)?.account
    .user;
  const open = useOpenForm();
  const create = (): void => collection && open(newRecord(source.connectionId, collection, me));
  useShortcut('n', create, collection?.can.create === true);
  const title =
    saved?.name ??
    (behind && hashKey([condition]) === hashKey([initial.condition])
      ? `${source.title}: ${behind}`
      : source.title);
  const isNarrowed = text.trim() !== '' || ruleCount(condition) > 0;
  return (
    <Page
      title={title}
      lead={
        behind && (
          <Button
            variant="quiet"
            icon={ArrowLeft}
            aria-label="Back"
            onPress={() => void navigate(-1)}
          />
        )
      }
      detail={
        <span
          role="status"
          aria-label="Total"
          aria-busy={count.isBehind}
          className="fades-while-busy"
        >
          {count.data && !count.error && counted(count.data.output, 'record')}
        </span>
      }
      actions={
        <>
          <SaveControls
            content={{ kind: 'view', view }}
            saved={saved}
            onDiscard={() => setView(initial)}
          />
          {collection?.can.create && (
            <Button variant="primary" icon={Plus} onPress={create}>
              New {collection.singular.toLowerCase()}
            </Button>
          )}
        </>
      }
    >
      <div className="view-toolbar">
        <TextFilter
          label={`Search ${source.title}`}
          value={text}
          onChange={(typed) => change({ text: typed })}
        />
        <FilterButton condition={condition} isOpen={isFiltering} onToggle={setFiltering} />
        <ColumnChooser
          source={source}
          value={view.columns}
          onChange={(columns) => change({ columns })}
        />
        <span className="push-end" />
        <Button
          variant="quiet"
          icon={ChartColumn}
          onPress={() => void navigate('/reports', { state: { view } satisfies Opening })}
        >
          Report
        </Button>
        <ExportMenu content={{ kind: 'view', view }} name={title} />
      </div>
      <FilterPanel
        {...{ source, condition }}
        isOpen={isFiltering}
        onChange={(built) => change({ condition: built })}
      />
      <RecordTable
        label={source.title}
        singular={collection?.singular ?? 'Title'}
        view={{ ...view, sort: sort.length > 0 ? sort : source.defaultSort }}
        count={count.data?.output}
        onSort={(order) => change({ sort: order })}
        empty={
          isNarrowed ? (
            <EmptyState
              icon={SearchX}
              title="No records match"
              action={
                <Button onPress={() => change({ text: '', condition: EVERYTHING })}>
                  Show all records
                </Button>
              }
            >
              Try fewer words, or loosen the filter.
            </EmptyState>
          ) : (
            <EmptyState icon={Table2} title="No records here yet">
              They appear as soon as a sync brings them in.
            </EmptyState>
          )
        }
      />
    </Page>
  );
}
