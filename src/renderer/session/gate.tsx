import type { ReactNode } from 'react';
import { Logo } from '../ui/logo.tsx';
import './session.css';

interface GateProps {
  readonly title: string;
  readonly lead: string;
  /** Leaves out the logo, to make room for a form or a list. */
  readonly isCompact?: boolean;
  readonly children: ReactNode;
}

/** The frame of the screens that come before a profile is in use. */
export function Gate({ title, lead, isCompact, children }: GateProps): ReactNode {
  return (
    <main className="gate">
      <div className="gate-column stack">
        <header className="gate-header">
          {!isCompact && <Logo size={64} />}
          <h1>{title}</h1>
          <p className="muted">{lead}</p>
        </header>
        {children}
      </div>
    </main>
  );
}
