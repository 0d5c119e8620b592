import { CircleExclamationPoint, CloudUpload } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EntryState, Pending } from '../../domain/outbox.ts';
import { Badge } from '../ui/badge.tsx';

const LABELS: Readonly<Record<EntryState, string>> = {
  pending: 'Pending',
  sending: 'Sending',
  unknown: 'Not confirmed',
  conflict: 'Conflict',
  rejected: 'Refused',
  held: 'To do by hand',
  done: 'Sent',
};

/** Stands beside anything that has unsent work. */
export function PendingMark({ pending }: { readonly pending: Pending | null }): ReactNode {
  if (!pending) return null;
  const { op, state } = pending;
  const isStuck = state === 'conflict' || state === 'rejected' || state === 'held';
  return (
    <Badge
      tone={isStuck ? 'danger' : 'warning'}
      icon={isStuck ? CircleExclamationPoint : CloudUpload}
    >
      {op === 'delete' && state === 'pending' ? 'Pending removal' : LABELS[state]}
    </Badge>
  );
}
