import type { ReactNode } from 'react';
import type { EntryView } from '../../engine/index.ts';
import './edit.css';

export const REFUSED = 'This value was refused.';

export function refusedIds(entry: EntryView | null | undefined): string[] {
  return entry?.fields.filter(({ isRefused }) => isRefused).map(({ field }) => field.id) ?? [];
}

interface RefusableProps {
  readonly isRefused: boolean;
  readonly children: ReactNode;
}

/** Marks an input that has no way of its own to show an error. */
export function Refusable({ isRefused, children }: RefusableProps): ReactNode {
  return (
    <div className="field field-input" data-invalid={isRefused || undefined}>
      {children}
      {isRefused && (
        <p className="field-error" role="alert">
          {REFUSED}
        </p>
      )}
    </div>
  );
}
