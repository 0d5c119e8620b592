import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { TaskDetails } from '../../domain/task-details.ts';
import type { RecordSummary } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { FieldValue } from '../records/field-value.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';

/** Asks the platform each time that `isWanted` turns true. */
export function useTaskDetails(
  { connectionId, collectionId, id }: RecordSummary,
  isWanted: boolean,
): UseQueryResult<TaskDetails> {
  const address = { connectionId, collectionId, id };
  return useQuery({
    queryKey: ['readTask', address],
    queryFn: () => call('readTask', address),
    enabled: isWanted,
    staleTime: 0,
    gcTime: 0,
    retry: false,
    refetchOnWindowFocus: false,
  });
}

interface TaskDetailsDialogProps {
  readonly task: RecordSummary;
  readonly query: UseQueryResult<TaskDetails>;
  readonly onClose: () => void;
}

export function TaskDetailsDialog({ task, query, onClose }: TaskDetailsDialogProps): ReactNode {
  const draw = ({ facts }: TaskDetails): ReactNode => {
    const telling = facts.filter(({ value }) => value !== task.title);
    if (telling.length === 0)
      return <p className="muted">{task.connectionName} says no more about this task.</p>;
    return (
      <dl className="facts">
        {telling.map(({ field, value }, index) => (
          <div key={index}>
            <dt>{field.label}</dt>
            <dd className="keep-lines">
              <FieldValue connectionId={task.connectionId} field={field} value={value} />
            </dd>
          </div>
        ))}
      </dl>
    );
  };
  return (
    <Dialog title={task.title} onClose={onClose}>
      <div className="dialog-body" tabIndex={0}>
        <Loaded query={query}>{draw}</Loaded>
      </div>
    </Dialog>
  );
}
