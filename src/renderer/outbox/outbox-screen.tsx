import { CloudCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { EntryView } from '../../engine/views.ts';
import { useCommand, useRead } from '../client/hooks.ts';
import { formatWhen } from '../format/time.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Page, Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';
import { OutboxEntry } from './outbox-entry.tsx';
import './outbox.css';

export function OutboxScreen(): ReactNode {
  const history = useRead('listOutboxHistory').data ?? [];
  return (
    <Page title="Outbox">
      <Loaded query={useRead('listOutbox')}>
        {(entries) => (
          <div className="page-column">
            {entries.length === 0 && (
              <EmptyState icon={CloudCheck} title="Nothing is waiting">
                What you do offline waits here, safe on this computer, until it can be sent.
              </EmptyState>
            )}
            <Group title="Needs your attention" entries={entries.filter((e) => e.needsUser)} />
            <Group title="Waiting to be sent" entries={entries.filter((e) => !e.needsUser)} />
            {history.length > 0 && (
              <Section title="Recent">
                <ul className="card">
                  {history.map((entry) => (
                    <PastEntry key={entry.id} entry={entry} />
                  ))}
                </ul>
              </Section>
            )}
          </div>
        )}
      </Loaded>
    </Page>
  );
}

interface GroupProps {
  readonly title: string;
  readonly entries: readonly EntryView[];
}

function Group({ title, entries }: GroupProps): ReactNode {
  if (entries.length === 0) return null;
  return (
    <Section title={title} count={entries.length}>
      <ul className="card">
        {entries.map((entry) => (
          <OutboxEntry key={entry.id} entry={entry} />
        ))}
      </ul>
    </Section>
  );
}

function PastEntry({ entry }: { readonly entry: EntryView }): ReactNode {
  const now = useNow();
  const restore = useCommand('restoreEntry');
  const toastOnError = useToastOnError();
  return (
    <li className="outbox-past">
      <span className="truncate">{entry.summary}</span>
      <Badge tone={entry.discarded ? 'neutral' : 'accent'}>
        {entry.discarded ? 'Discarded' : 'Sent'}
      </Badge>
      <span className="field-help push-end">
        {formatWhen(entry.finishedAt ?? entry.createdAt, now)}
      </span>
      {entry.discarded && (
        <Button size="small" onPress={() => restore.mutate({ id: entry.id }, toastOnError)}>
          Restore
        </Button>
      )}
    </li>
  );
}
