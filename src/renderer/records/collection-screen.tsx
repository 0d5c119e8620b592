import type { ReactNode } from 'react';
import { useLocation, useParams } from 'react-router';
import { viewSchema } from '../../domain/query/view.ts';
import { Visit } from '../shell/visits.tsx';
import { ViewScreen, type Opening } from '../views/view-screen.tsx';

export function CollectionScreen(): ReactNode {
  const { connectionId = '', collectionId = '' } = useParams();
  const opening = useLocation().state as Opening | null;
  return (
    <Visit>
      <ViewScreen
        initial={opening?.view ?? viewSchema.parse({ connectionId, collectionId })}
        behind={opening?.behind}
      />
    </Visit>
  );
}
