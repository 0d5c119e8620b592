import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useRead } from '../client/hooks.ts';
import { ReportScreen } from '../reports/report-screen.tsx';
import { Visit } from '../shell/visits.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { ViewScreen } from './view-screen.tsx';

export function SavedScreen(): ReactNode {
  const { id } = useParams();
  return (
    <Loaded query={useRead('listSavedQueries')}>
      {(all) => {
        const saved = all.find((each) => each.id === id);
        if (!saved)
          return <EmptyState icon={ListFilter} title="That view or report has been deleted" />;
        return (
          <Visit>
            {saved.kind === 'view' ? (
              <ViewScreen initial={saved.view} saved={saved} />
            ) : (
              <ReportScreen initial={saved.report} saved={saved} />
            )}
          </Visit>
        );
      }}
    </Loaded>
  );
}
