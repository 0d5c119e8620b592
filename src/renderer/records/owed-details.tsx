import { useIsFetching, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DETAILS_NOT_HERE } from '../../domain/wording.ts';
import type { RecordView } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';

type Shown = Pick<RecordView, 'collectionId' | 'id' | 'lacksDetails'>;

/** Asks for the details that these records lack, each time they come on screen. */
export function useDetails(connectionId: string, shown: readonly Shown[]): void {
  const records = shown
    .filter(({ lacksDetails }) => lacksDetails)
    .map(({ collectionId, id }) => ({ collectionId, id }));
  useQuery({
    queryKey: ['readDetails', connectionId, records],
    queryFn: () => call('readDetails', { connectionId, records }).then(() => null),
    enabled: records.length > 0,
    gcTime: 0,
  });
}

export function OwedDetails(): ReactNode {
  const isAsking = useIsFetching({ queryKey: ['readDetails'] }) > 0;
  return <p className="muted">{isAsking ? 'Getting the details…' : DETAILS_NOT_HERE}</p>;
}
