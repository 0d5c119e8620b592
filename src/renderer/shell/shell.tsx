import type { ReactNode } from 'react';
import { Outlet, useLocation, useNavigate } from 'react-router';
import type { ConnectionView } from '../../engine/index.ts';
import { DraftForms } from '../drafts/draft-forms.tsx';
import { Commands } from '../palette/commands.tsx';
import { ActivityDialogs } from '../schedule/activity-dialogs.tsx';
import { RecoveryNotices } from '../session/recovery-notices.tsx';
import { SystemProblem } from '../settings/system-problem.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import './shell.css';
import { Sidebar } from './sidebar.tsx';
import { StatusLine } from './status-line.tsx';

interface ShellProps {
  readonly connections: readonly ConnectionView[];
  readonly isDemo: boolean;
}

export function Shell({ connections, isDemo }: ShellProps): ReactNode {
  const { pathname } = useLocation();
  const navigate = useNavigate();
  useShortcut('/', () => {
    if (pathname !== '/search') void navigate('/search');
  });
  return (
    <DraftForms>
      <ActivityDialogs>
        <Commands isDemo={isDemo}>
          <div className="shell">
            <Sidebar connections={connections} isDemo={isDemo} />
            <main className="shell-main">
              <SystemProblem />
              <RecoveryNotices isDemo={isDemo} />
              {/* The key gives each page its own state, and clears a failure on leaving it. */}
              <ErrorBoundary key={pathname}>
                <Outlet />
              </ErrorBoundary>
            </main>
            <StatusLine />
          </div>
        </Commands>
      </ActivityDialogs>
    </DraftForms>
  );
}
