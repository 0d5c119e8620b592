import { useState, type ReactNode } from 'react';
import { Label, RadioButton, RadioField, RadioGroup } from 'react-aria-components';
import type { EntryView } from '../../engine/index.ts';
import { useWrite } from '../client/hooks.ts';
import { formatValue } from '../format/value.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';

const SIDES = [
  ['mine', 'Mine'],
  ['theirs', 'Theirs'],
] as const;

interface ConflictChoicesProps {
  readonly entry: EntryView;
  /** The entry's other buttons. */
  readonly children: ReactNode;
}

export function ConflictChoices({ entry, children }: ConflictChoicesProps): ReactNode {
  const [choices, setChoices] = useState<Readonly<Record<string, 'mine' | 'theirs'>>>({});
  const resolve = useWrite('resolveConflict');
  const disputed = entry.fields.filter(({ theirs }) => theirs !== undefined);
  return (
    <>
      {disputed.map(({ field, base, ...values }) => (
        <RadioGroup
          key={field.id}
          className="field"
          value={choices[field.id] ?? null}
          onChange={(side) =>
            setChoices({ ...choices, [field.id]: side === 'mine' ? side : 'theirs' })
          }
        >
          <Label className="field-label">{field.label}</Label>
          <div className="field-row">
            <div className="conflict-side conflict-base">
              <span className="field-help">I started from</span>
              <span className="keep-lines">{formatValue(field, base) || 'Empty'}</span>
            </div>
            {SIDES.map(([side, label]) => (
              <RadioField key={side} value={side}>
                <RadioButton className="conflict-side">
                  <span className="field-help">{label}</span>
                  <span className="keep-lines">{formatValue(field, values[side]) || 'Empty'}</span>
                </RadioButton>
              </RadioField>
            ))}
          </div>
        </RadioGroup>
      ))}
      <ErrorNotice error={resolve.error} />
      <div className="cluster">
        <Button
          size="small"
          variant="primary"
          isDisabled={disputed.some(({ field }) => !choices[field.id])}
          isPending={resolve.isPending}
          onPress={() => resolve.mutate({ id: entry.id, choices })}
        >
          Keep the chosen values
        </Button>
        {children}
      </div>
    </>
  );
}

export function ArrivalQuestion({ entry }: { readonly entry: EntryView }): ReactNode {
  const confirm = useWrite('confirmArrived');
  const answer = (label: string, candidateId: string | null): ReactNode => (
    <Button size="small" onPress={() => confirm.mutate({ id: entry.id, candidateId })}>
      {label}
    </Button>
  );
  return (
    <>
      {entry.candidates?.map(({ id, title, differences }) => (
        <div key={id} className="outbox-candidate">
          <div>
            {title}
            {differences.map(({ field, after }) => (
              <p key={field.id} className="field-help">
                {field.label}: {formatValue(field, after) || 'empty'}
              </p>
            ))}
          </div>
          {answer(entry.state === 'held' ? 'It is the same' : 'It arrived as this one', id)}
        </div>
      ))}
      {entry.candidates?.length === 0 && <div>{answer('It arrived', null)}</div>}
      <ErrorNotice error={confirm.error} />
    </>
  );
}
