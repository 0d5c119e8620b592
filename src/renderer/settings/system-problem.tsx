import type { ReactNode } from 'react';
import { useRead } from '../client/hooks.ts';
import { Notice } from '../ui/notice.tsx';
import '../session/session.css';

export function SystemProblem(): ReactNode {
  const problem = useRead('getSystemProblem').data;
  if (!problem) return null;
  return (
    <div className="recovery-notice">
      <Notice tone="warning" title="The system settings file has a mistake">
        {problem} The settings from before stay in force. Tell your administrator.
      </Notice>
    </div>
  );
}
