import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CollectionAddress, SavedQueryView, SourceView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { SaveControls } from './save-controls.tsx';
import { sourceAt } from './sources.ts';

interface WithSourceProps {
  readonly address: CollectionAddress;
  readonly saved?: SavedQueryView;
  readonly children: (source: SourceView, all: readonly SourceView[]) => ReactNode;
}

/** A view outlives its collection, and can still be renamed or deleted. */
export function WithSource({ address, saved, children }: WithSourceProps): ReactNode {
  return (
    <Loaded query={useRead('listSources')}>
      {(sources) => {
        const source = sourceAt(sources, address);
        if (source) return children(source, sources);
        return (
          <Page
            title={saved?.name ?? 'Not on this computer'}
            actions={saved && <SaveControls content={saved} saved={saved} />}
          >
            <EmptyState icon={Unplug} title="These records are not on this computer">
              Their collection is no longer synced. You can choose what to keep in Settings.
            </EmptyState>
          </Page>
        );
      }}
    </Loaded>
  );
}
