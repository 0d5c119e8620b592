import type { ReactNode } from 'react';
import type { CollectionAddress } from '../../engine/views.ts';
import { useRead } from '../client/hooks.ts';
import { collectionPath } from '../shell/paths.ts';
import { Select } from '../ui/select.tsx';

const EVERYWHERE = { id: 'everywhere', label: 'Everywhere' };

interface ScopeSelectProps {
  readonly value: CollectionAddress | null;
  readonly onChange: (scope: CollectionAddress | null) => void;
}

export function ScopeSelect({ value, onChange }: ScopeSelectProps): ReactNode {
  const scopes = (useRead('listConnections').data ?? []).flatMap(({ name, collections }) =>
    collections
      .filter(({ mirrored }) => mirrored)
      .map(({ connectionId, collectionId, title }) => {
        const address = { connectionId, collectionId };
        return { id: collectionPath(address), label: title, group: name, address };
      }),
  );
  return (
    <div className="search-scope">
      <Select
        label="Search in"
        hideLabel
        options={[EVERYWHERE, ...scopes]}
        value={value ? collectionPath(value) : EVERYWHERE.id}
        onChange={(key) => onChange(scopes.find(({ id }) => id === key)?.address ?? null)}
      />
    </div>
  );
}
