import { Plus, Search, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { counted } from '../../domain/wording.ts';
import { useRead } from '../client/hooks.ts';
import { CreateDialog } from '../edit/record-dialogs.tsx';
import { Button } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { PAGE_SIZE, RecordTable } from './record-table.tsx';

export function CollectionScreen(): ReactNode {
  const { connectionId = '', collectionId = '' } = useParams();
  const address = { connectionId, collectionId };
  const navigate = useNavigate();
  const schema = useRead('getCollection', address);
  const firstPage = useRead('listRecords', { ...address, offset: 0, limit: PAGE_SIZE });
  const [isCreating, setIsCreating] = useState(false);
  const scope = new URLSearchParams(address).toString();
  return (
    <Loaded query={schema}>
      {(collection) => (
        <Page
          title={collection.title}
          detail={firstPage.data && counted(firstPage.data.total, 'record')}
          actions={
            <>
              <Button icon={Search} onPress={() => void navigate(`/search?${scope}`)}>
                Search {collection.title}
              </Button>
              {collection.can.create && (
                <Button variant="primary" icon={Plus} onPress={() => setIsCreating(true)}>
                  New {collection.singular.toLowerCase()}
                </Button>
              )}
            </>
          }
        >
          <Loaded query={firstPage}>
            {({ total }) =>
              total === 0 ? (
                <EmptyState icon={Table2} title="No records here yet">
                  They appear as soon as a sync brings them in.
                </EmptyState>
              ) : (
                <RecordTable address={address} collection={collection} total={total} />
              )
            }
          </Loaded>
          {isCreating && (
            <CreateDialog {...{ connectionId, collection }} onClose={() => setIsCreating(false)} />
          )}
        </Page>
      )}
    </Loaded>
  );
}
