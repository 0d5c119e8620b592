import type { UseQueryResult } from '@tanstack/react-query';
import { TriangleExclamationPoint, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import './feedback.css';

interface EmptyStateProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon />
      </span>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Skeleton(): ReactNode {
  return (
    <div className="skeleton" role="progressbar" aria-label="Loading">
      {[42, 68, 55, 74, 36].map((width) => (
        <span key={width} style={{ width: `${width}%` }} />
      ))}
    </div>
  );
}

interface LoadedProps<T> {
  readonly query: Pick<UseQueryResult<T>, 'data' | 'error'> & { refetch(): Promise<unknown> };
  readonly children: (data: T) => ReactNode;
}

/** Draws a query's loading and error states, so that a screen need only draw its data. */
export function Loaded<T>({ query, children }: LoadedProps<T>): ReactNode {
  if (query.error) {
    return (
      <EmptyState
        icon={TriangleExclamationPoint}
        title="This could not be shown"
        action={<Button onPress={() => void query.refetch()}>Try again</Button>}
      >
        {query.error.message}
      </EmptyState>
    );
  }
  return query.data === undefined ? <Skeleton /> : children(query.data);
}
