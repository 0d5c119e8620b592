import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EntryPage } from '../../engine/index.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { OutboxEntry } from './outbox-entry.tsx';

/** With more changes than this, each is one line until it is opened. */
const MOST_UNFOLDED = 10;

interface PagerProps {
  readonly shown: EntryPage;
  readonly onPage: (page: number) => void;
}

export function EntryGroup({
  title,
  shown,
  onPage,
}: PagerProps & { readonly title: string }): ReactNode {
  const { total, pageSize, entries } = shown;
  if (total === 0) return null;
  return (
    <Section
      title={title}
      count={total}
      action={total > pageSize && <Pager {...{ shown, onPage }} />}
    >
      <ul className="card">
        {entries.map((entry) => (
          <OutboxEntry key={entry.id} entry={entry} canFold={total > MOST_UNFOLDED} />
        ))}
      </ul>
    </Section>
  );
}

/** The buttons stay enabled at either end, since disabling one would drop the keyboard's focus. */
function Pager({ shown: { total, page, pageSize, entries }, onPage }: PagerProps): ReactNode {
  const last = Math.ceil(total / pageSize) - 1;
  const before = page * pageSize;
  const steps = [
    ['First page', ChevronsLeft, 0],
    ['Previous page', ChevronLeft, Math.max(0, page - 1)],
    ['Next page', ChevronRight, Math.min(last, page + 1)],
    ['Last page', ChevronsRight, last],
  ] as const;
  return (
    <div className="outbox-pager">
      <span className="field-help" role="status">
        {(before + 1).toLocaleString()}–{(before + entries.length).toLocaleString()}
      </span>
      {steps.map(([label, icon, to]) => (
        <Button
          key={label}
          size="small"
          variant="quiet"
          icon={icon}
          aria-label={label}
          data-at-end={to === page || undefined}
          onPress={() => onPage(to)}
        />
      ))}
    </div>
  );
}
