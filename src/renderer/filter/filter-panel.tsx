import { hashKey } from '@tanstack/react-query';
import { ListFilter } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EVERYTHING, type Condition } from '../../domain/query/condition.ts';
import type { SourceView } from '../../engine/index.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Segments } from '../ui/toggles.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { Builder } from './builder.tsx';
import { conditionOf, draftOf, ruleCount } from './draft.ts';
import './filter.css';
import { RlxEditor } from './rlx-editor.tsx';

const TABS = [
  { id: 'builder', label: 'Builder' },
  { id: 'rlx', label: 'RLX' },
] as const;

interface FilterButtonProps {
  readonly condition: Condition;
  readonly isOpen: boolean;
  readonly onToggle: (isOpen: boolean) => void;
}

export function FilterButton({ condition, isOpen, onToggle }: FilterButtonProps): ReactNode {
  const count = ruleCount(condition);
  useShortcut('f', () => onToggle(!isOpen));
  return (
    <Button icon={ListFilter} aria-expanded={isOpen} onPress={() => onToggle(!isOpen)}>
      Filter {count > 0 && <Badge tone="accent">{count}</Badge>}
    </Button>
  );
}

interface FilterPanelProps {
  readonly source: SourceView;
  readonly isOpen: boolean;
  readonly condition: Condition;
  readonly onChange: (condition: Condition) => void;
}

/** Stays mounted while it is closed, so that unfinished rules and RLX are still there after. */
export function FilterPanel({ source, isOpen, condition, onChange }: FilterPanelProps): ReactNode {
  const [held, setHeld] = useState(() => ({ condition, draft: draftOf(condition) }));
  const [tab, setTab] = useState<'builder' | 'rlx'>('builder');
  const [typed, setTyped] = useState<string | null>(null);
  if (hashKey([held.condition]) !== hashKey([condition])) {
    setHeld({ condition, draft: draftOf(condition) });
    setTyped(null);
  }
  const replace = (changed: Condition): void => {
    setHeld({ condition: changed, draft: draftOf(changed) });
    setTyped(null);
    onChange(changed);
  };
  const { draft } = held;
  const isBuilding = draft !== null && tab === 'builder';
  return (
    <section className="filter" aria-label="Filter" hidden={!isOpen}>
      <div className="filter-header">
        <Segments
          label="Edit as"
          options={TABS}
          value={isBuilding ? 'builder' : 'rlx'}
          onChange={setTab}
        />
        <span className="field-help" role="status">
          {draft === null && 'The builder cannot show this filter, so it stays as RLX.'}
          {isBuilding && typed !== null && 'The RLX tab has text that is not applied.'}
        </span>
        <Button variant="quiet" size="small" onPress={() => replace(EVERYTHING)}>
          Clear filter
        </Button>
      </div>
      {isBuilding ? (
        <Builder
          source={source}
          value={draft}
          onChange={(changed) => {
            const built = conditionOf(changed);
            setHeld({ condition: built, draft: changed });
            onChange(built);
          }}
        />
      ) : (
        <RlxEditor
          {...{ source, condition, typed }}
          onApply={replace}
          onType={(text) => {
            setTab('rlx');
            setTyped(text);
          }}
        />
      )}
    </section>
  );
}
