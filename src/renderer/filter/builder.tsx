import { Plus, X } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { Relation } from '../../domain/query/condition.ts';
import type { SourceView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Picker } from '../ui/picker.tsx';
import { Select } from '../ui/select.tsx';
import { Segments } from '../ui/toggles.tsx';
import { ACTIVITY_SOURCES } from '../../domain/query/source.ts';
import { offeredFields, sourceAt } from '../views/sources.ts';
import {
  newFieldRule,
  newGroup,
  newRelatedRule,
  type Draft,
  type FieldRule,
  type Group,
  type Match,
  type RelatedRule,
  type Rule,
} from './draft.ts';
import { FieldRuleRow } from './field-rule.tsx';

const MATCHES = [
  { id: 'all', label: 'All' },
  { id: 'any', label: 'Any' },
] as const;

interface EditorProps<T> {
  readonly source: SourceView;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

export function Builder({ source, value: draft, onChange }: EditorProps<Draft>): ReactNode {
  const { match, groups } = draft;
  const setGroups = (changed: readonly Group[]): void => onChange({ match, groups: changed });
  const addButton = useRef<HTMLDivElement>(null);
  return (
    <>
      {groups.length > 1 && (
        <MatchChoice
          of="groups"
          value={match}
          onChange={(chosen) => onChange({ groups, match: chosen })}
        />
      )}
      {groups.map((group, index) => (
        <div
          key={group.key}
          className="filter-group"
          role="group"
          aria-label={`Group ${index + 1}`}
        >
          <Rules
            source={source}
            value={group}
            onChange={(changed) => setGroups(groups.with(index, changed))}
            action={
              groups.length > 1 && (
                <Button
                  variant="quiet"
                  size="small"
                  onPress={() => {
                    setGroups(groups.toSpliced(index, 1));
                    addButton.current?.querySelector('button')?.focus();
                  }}
                >
                  Remove group
                </Button>
              )
            }
          />
        </div>
      ))}
      <div ref={addButton}>
        <Button
          variant="quiet"
          size="small"
          icon={Plus}
          onPress={() => setGroups([...groups, newGroup()])}
        >
          Add group
        </Button>
      </div>
    </>
  );
}

interface MatchChoiceProps {
  readonly of: string;
  readonly value: Match;
  readonly onChange: (match: Match) => void;
}

function MatchChoice({ of, ...props }: MatchChoiceProps): ReactNode {
  return (
    <div className="filter-match">
      Match
      <Segments label={`Match ${of}`} options={MATCHES} {...props} />
      of these {of}
    </div>
  );
}

interface RulesProps extends EditorProps<Group> {
  /** The rules are about a related record, and can go no further. */
  readonly isRelated?: boolean;
  readonly action?: ReactNode;
}

function Rules({ source, value: group, onChange, isRelated, action }: RulesProps): ReactNode {
  const { match, rules } = group;
  const setRules = (changed: readonly Rule[]): void => onChange({ ...group, rules: changed });
  const footer = useRef<HTMLDivElement>(null);
  const [added, setAdded] = useState<string | null>(null);
  const add = (rule: Rule): void => {
    setAdded(rule.key);
    setRules([...rules, rule]);
  };
  const subjects = [
    ...offeredFields(source).map((field) => ({
      id: `field ${field.id}`,
      label: field.label,
      group: 'Fields',
      make: () => newFieldRule(field),
    })),
    ...(isRelated ? [] : source.relations).map(({ label, condition }, index) => ({
      id: `relation ${index}`,
      label,
      group: 'Related',
      make: () => newRelatedRule(condition),
    })),
  ];
  return (
    <>
      {rules.length > 1 && (
        <MatchChoice
          of="conditions"
          value={match}
          onChange={(chosen) => onChange({ ...group, match: chosen })}
        />
      )}
      {rules.map((rule, index) => {
        const change = (changed: Rule): void => setRules(rules.with(index, changed));
        return (
          <div
            key={rule.key}
            ref={rule.key === added ? focusRule : undefined}
            className="filter-rule"
          >
            {rule.kind === 'field' ? (
              <FieldRuleRow source={source} rule={rule} onChange={change} />
            ) : (
              <RelatedRow source={source} value={rule} onChange={change} />
            )}
            <Button
              variant="quiet"
              icon={X}
              aria-label="Remove condition"
              onPress={() => {
                setRules(rules.toSpliced(index, 1));
                footer.current?.querySelector('button')?.focus();
              }}
            />
          </div>
        );
      })}
      <div ref={footer} className="filter-footer">
        <Picker label="Find a field" options={subjects} onPick={({ make }) => add(make())}>
          <Button variant="quiet" size="small" icon={Plus}>
            {isRelated ? 'Where…' : 'Add condition'}
          </Button>
        </Picker>
        {action}
      </div>
    </>
  );
}

/** A new rule is ready to type in. It waits a frame for the menu that added it to let go. */
function focusRule(row: HTMLElement | null): void {
  requestAnimationFrame(() => {
    const value = row?.querySelector<HTMLElement>('.filter-values .input:is(input, button)');
    (value ?? row?.querySelector('button'))?.focus();
  });
}

function sourceIdOf(relation: Relation): string {
  return relation.kind === 'activity' ? ACTIVITY_SOURCES[relation.state] : relation.collection;
}

function linkOf(relation: Relation): string {
  return [relation.kind, sourceIdOf(relation), 'field' in relation && relation.field].join(' ');
}

const QUANTITIES = [
  { id: 'some', label: 'at least one' },
  { id: 'none', label: 'none' },
];

function RelatedRow({ source, value: rule, onChange }: EditorProps<RelatedRule>): ReactNode {
  const address = { connectionId: source.connectionId, collectionId: sourceIdOf(rule.relation) };
  const other = sourceAt(useRead('listSources').data ?? [], address);
  const offered = source.relations.find(
    ({ condition }) => linkOf(condition) === linkOf(rule.relation),
  );
  const label = offered?.label ?? other?.title ?? 'Records that are gone';
  const isFieldRule = (each: Rule): each is FieldRule => each.kind === 'field';
  return (
    <div className="filter-parts" role="group" aria-label={label}>
      <span className="filter-subject truncate">{label}</span>
      <Select
        label="Comparison"
        hideLabel
        options={QUANTITIES}
        value={rule.none ? 'none' : 'some'}
        onChange={(id) => onChange({ ...rule, none: id === 'none' })}
      />
      {other && (
        <div className="filter-related">
          <Rules
            source={other}
            value={rule.where}
            isRelated
            onChange={(where) =>
              onChange({ ...rule, where: { ...where, rules: where.rules.filter(isFieldRule) } })
            }
          />
        </div>
      )}
    </div>
  );
}
