import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { DocumentsView, RecordAddress } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { useRead } from '../client/hooks.ts';
import { formatDate } from '../format/time.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { AttachButton } from './attach-button.tsx';
import { DocumentRow } from './document-row.tsx';
import './documents.css';
import { onlyPlace } from './only-place.ts';

interface DocumentsProps {
  readonly address: RecordAddress;
}

/** Nothing, for a record whose collection has no documents. */
export function Documents({ address }: DocumentsProps): ReactNode {
  return (
    <Loaded query={useRead('getDocuments', address)}>
      {(view) =>
        (view.support !== null || view.documents.length > 0) && (
          <Section
            className="documents"
            title="Documents"
            action={
              view.canAttach &&
              view.support && (
                <AttachButton key={address.id} address={address} support={view.support} />
              )
            }
          >
            <ul>
              {view.documents.map((document) => (
                <DocumentRow
                  key={document.id}
                  address={address}
                  document={document}
                  heldIn={view.support?.heldIn?.collectionId}
                />
              ))}
            </ul>
            <ListingNote address={address} view={view} />
            <PlaceNote view={view} />
          </Section>
        )
      }
    </Loaded>
  );
}

function PlaceNote({ view }: { readonly view: DocumentsView }): ReactNode {
  const place = view.canAttach && view.support && onlyPlace(view.support);
  return place && <p className="field-help">A file that you attach goes to {place}.</p>;
}

/** Asks the platform where that is needed, and says how far the list can be trusted. */
function ListingNote({
  address,
  view,
}: DocumentsProps & { readonly view: DocumentsView }): ReactNode {
  const { support, documents, listedAt } = view;
  const isOffline = useRead('getSettings').data?.workOffline;
  const mustAsk = support?.listing === 'asked';
  const asking = useQuery({
    queryKey: ['refreshDocuments', address],
    queryFn: () => call('refreshDocuments', address).then(() => null),
    enabled: mustAsk && isOffline === false,
    staleTime: 0,
  });
  const note = (text: string): ReactNode => <p className="field-help">{text}</p>;
  const isLeftOut = useRead('listConnections')
    .data?.find(({ id }) => id === address.connectionId)
    ?.collections.some(
      ({ collectionId, mirrored }) => collectionId === support?.heldIn?.collectionId && !mirrored,
    );
  if (support?.listing === 'none' || isLeftOut)
    return note('Only files attached on this computer are listed here.');
  if (mustAsk && (isOffline || asking.error)) {
    const age = listedAt
      ? `As listed on ${formatDate(listedAt)}.`
      : "The platform's documents have not been listed yet.";
    return note(isOffline ? age : `${age} ${asking.error?.message ?? ''}`);
  }
  return (
    documents.length === 0 &&
    note(asking.isFetching ? 'Looking for documents…' : 'No documents yet.')
  );
}
