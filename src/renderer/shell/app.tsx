import type { ReactNode } from 'react';
import { Navigate, Route, Routes } from 'react-router';
import { useAgendaAhead } from '../agenda/agenda-list.tsx';
import { TodayScreen } from '../agenda/today-screen.tsx';
import { useRead } from '../client/hooks.ts';
import { ConnectScreen } from '../connections/connect-screen.tsx';
import { OutboxScreen } from '../outbox/outbox-screen.tsx';
import { CollectionScreen } from '../records/collection-screen.tsx';
import { RecordScreen } from '../records/record-screen.tsx';
import { NewReportScreen } from '../reports/report-screen.tsx';
import { SearchScreen } from '../search/search-screen.tsx';
import { CreateProfile } from '../session/create-profile.tsx';
import { Unlock } from '../session/unlock.tsx';
import { Welcome } from '../session/welcome.tsx';
import { SettingsScreen } from '../settings/settings-screen.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { Loaded } from '../ui/states.tsx';
import { SavedScreen } from '../views/saved-screen.tsx';
import { Shell } from './shell.tsx';
import { VisitMemory } from './visits.tsx';

export function App(): ReactNode {
  return (
    <ErrorBoundary>
      <Loaded query={useRead('getSession')}>
        {(session) => {
          if (session.state === 'locked')
            return <Unlock problem={session.problem} canRestore={session.canRestore} />;
          if (session.state === 'open')
            return (
              <VisitMemory key={String(session.demo)}>
                <OpenProfile isDemo={session.demo} />
              </VisitMemory>
            );
          return (
            <Routes>
              <Route path="connect" element={<CreateProfile />} />
              <Route path="*" element={<Welcome />} />
            </Routes>
          );
        }}
      </Loaded>
    </ErrorBoundary>
  );
}

function OpenProfile({ isDemo }: { readonly isDemo: boolean }): ReactNode {
  useAgendaAhead();
  return (
    <Loaded query={useRead('listConnections')}>
      {(connections) => (
        <Routes>
          {/* The demo's vault is no place for real credentials. */}
          {!isDemo && <Route path="connect" element={<ConnectScreen />} />}
          {connections.length === 0 && !isDemo ? (
            <Route path="*" element={<Welcome />} />
          ) : (
            <Route element={<Shell connections={connections} isDemo={isDemo} />}>
              <Route path="today" element={<TodayScreen />} />
              <Route path="search" element={<SearchScreen />} />
              <Route
                path="collections/:connectionId/:collectionId"
                element={<CollectionScreen />}
              />
              <Route path="records/:connectionId/:collectionId/:id" element={<RecordScreen />} />
              <Route path="reports" element={<NewReportScreen />} />
              <Route path="saved/:id" element={<SavedScreen />} />
              <Route path="outbox" element={<OutboxScreen />} />
              <Route path="settings" element={<SettingsScreen isDemo={isDemo} />} />
              <Route index element={<Navigate to="/today" replace />} />
              <Route path="*" element={<Navigate to="/today" replace />} />
            </Route>
          )}
        </Routes>
      )}
    </Loaded>
  );
}
