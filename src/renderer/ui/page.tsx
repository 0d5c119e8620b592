import { useEffect, useId, type ReactNode } from 'react';
import './page.css';

interface PageProps {
  readonly title: string;
  /** Stands before the title, like a back button. */
  readonly lead?: ReactNode;
  readonly detail?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, lead, detail, actions, children }: PageProps): ReactNode {
  useEffect(() => {
    document.title = `${title} – Satchel`;
    return () => {
      document.title = 'Satchel';
    };
  }, [title]);
  return (
    <>
      <header className="page-header">
        <div className="page-title">
          {lead}
          <h1 className="truncate">{title}</h1>
          <div className="page-detail">{detail}</div>
        </div>
        <div className="page-actions">{actions}</div>
      </header>
      <div className="page-body">{children}</div>
    </>
  );
}

interface SectionProps {
  readonly title: string;
  readonly count?: number;
  readonly action?: ReactNode;
  readonly className?: string;
  readonly children: ReactNode;
}

export function Section({ title, count, action, className, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className={className}>
      <div className="section-header">
        <h2 id={id}>{title}</h2>
        {count !== undefined && <span className="muted">{count.toLocaleString()}</span>}
        {action && <div className="push-end">{action}</div>}
      </div>
      {children}
    </section>
  );
}
