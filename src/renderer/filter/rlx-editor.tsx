import { useId, useRef, useState, type ReactNode } from 'react';
import type { Condition } from '../../domain/query/condition.ts';
import type { ParsedRlx, SourceView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { addressOf } from '../views/sources.ts';

const EXAMPLES = [
  'title contains "mill"',
  'NOT HAS logged (at in last 90 days)',
  'AND',
  'OR',
  'me',
  'today-7',
];

type Mistake = Extract<ParsedRlx, { ok: false }>;

interface RlxEditorProps {
  readonly source: SourceView;
  readonly condition: Condition;
  /** Text that is typed but not yet applied. */
  readonly typed: string | null;
  readonly onType: (text: string) => void;
  readonly onApply: (condition: Condition) => void;
}

export function RlxEditor({
  source,
  condition,
  typed,
  onType,
  onApply,
}: RlxEditorProps): ReactNode {
  const address = addressOf(source);
  const printed = useRead('printRlx', { ...address, condition }, { keepPrevious: true });
  const text = typed ?? printed.data ?? '';
  const [mistake, setMistake] = useState<Mistake | null>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const messageId = useId();
  const parse = useWrite('parseRlx', (parsed) => {
    if (parsed.ok) return onApply(parsed.condition);
    setMistake(parsed);
    input.current?.focus();
    input.current?.setSelectionRange(parsed.start, parsed.start);
  });
  const apply = (): void => {
    if (typed !== null) parse.mutate({ ...address, text });
  };
  const shown = typed === null ? null : mistake;
  return (
    <>
      <div className="rlx">
        {/* It lies under the text area, gives it its height, and marks the mistake. */}
        <div className="rlx-marks" aria-hidden>
          {text.slice(0, shown?.start)}
          {shown && <mark>{text.slice(shown.start, shown.end) || ' '}</mark>}
          {shown && text.slice(shown.end)}{' '}
        </div>
        <textarea
          ref={input}
          className="input"
          aria-label="RLX"
          aria-invalid={shown !== null}
          aria-describedby={shown ? messageId : undefined}
          data-invalid={shown ? true : undefined}
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setMistake(null);
            onType(event.target.value);
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            apply();
          }}
        />
      </div>
      {shown && (
        <p id={messageId} className="field-error" role="alert">
          {shown.message}
        </p>
      )}
      <ErrorNotice error={parse.error ?? (typed === null ? printed.error : null)} />
      <div className="filter-footer">
        <p className="cluster field-help">
          {EXAMPLES.map((example) => (
            <code key={example} className="example">
              {example}
            </code>
          ))}
        </p>
        <Button variant="primary" size="small" isDisabled={typed === null} onPress={apply}>
          Apply <kbd aria-hidden>↵</kbd>
        </Button>
      </div>
    </>
  );
}
