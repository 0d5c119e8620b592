import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/states.tsx';
import type { SearchScope } from './scope-select.tsx';

interface NoHitsProps {
  readonly text: string;
  readonly scope: SearchScope | null;
  readonly onSearch: (text: string, scope: SearchScope | null) => void;
}

export function NoHits({ text, scope, onSearch }: NoHitsProps): ReactNode {
  const suggestion = useRead('suggestSearch', { text, ...scope }).data;
  return (
    <EmptyState
      icon={SearchX}
      title="Nothing matches"
      action={
        <div className="cluster" aria-live="polite">
          {suggestion && (
            <Button variant="primary" data-row onPress={() => onSearch(suggestion, scope)}>
              Did you mean “{suggestion}”?
            </Button>
          )}
          {scope && <Button onPress={() => onSearch(text, null)}>Search everywhere</Button>}
        </div>
      }
    >
      Check the spelling, or try fewer words.
    </EmptyState>
  );
}
