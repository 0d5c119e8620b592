import type { ReactNode } from 'react';
import { useRead } from '../client/hooks.ts';
import { Select } from '../ui/select.tsx';

export interface SearchScope {
  readonly connectionId: string;
  readonly collectionId?: string;
}

interface ScopeSelectProps {
  readonly value: SearchScope | null;
  readonly onChange: (scope: SearchScope | null) => void;
}

function idOf(scope: SearchScope | null): string {
  return scope ? `${scope.connectionId}/${scope.collectionId ?? ''}` : 'everywhere';
}

export function ScopeSelect({ value, onChange }: ScopeSelectProps): ReactNode {
  const connections = useRead('listConnections').data ?? [];
  const scopes = connections.flatMap(({ id: connectionId, name, collections }) =>
    [
      ...(connections.length > 1 ? [{ label: `All of ${name}`, scope: { connectionId } }] : []),
      ...collections
        .filter(({ mirrored }) => mirrored)
        .map(({ collectionId, title }) => ({
          label: title,
          scope: { connectionId, collectionId },
        })),
    ].map((option) => ({ ...option, id: idOf(option.scope), group: name })),
  );
  return (
    <div className="search-scope">
      <Select
        label="Search in"
        hideLabel
        options={[{ id: idOf(null), label: 'Everywhere' }, ...scopes]}
        value={idOf(value)}
        onChange={(key) => onChange(scopes.find(({ id }) => id === key)?.scope ?? null)}
      />
    </div>
  );
}
