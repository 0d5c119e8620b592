import { CloudCheck, Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { EntryView } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DraftList } from '../drafts/draft-list.tsx';
import { useDrafts } from '../drafts/use-drafts.ts';
import { formatWhen } from '../format/time.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Page, Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';
import { EntryGroup } from './entry-group.tsx';
import './outbox.css';

export function OutboxScreen(): ReactNode {
  const [pages, setPages] = useState({ attention: 0, waiting: 0 });
  const outbox = useRead('getOutboxPages', pages, { keepPrevious: true });
  const shown = Object.values(outbox.data ?? {}).flatMap(({ entries }) => entries);
  // The two lists refresh apart, and an entry must not show in both.
  const history = (useRead('listOutboxHistory').data ?? []).filter(
    (past) => !shown.some(({ id }) => id === past.id),
  );
  const drafts = useDrafts();
  const hasUnsent = shown.length + drafts.length > 0;
  return (
    <Page title="Outbox" actions={hasUnsent && <ExportButton />}>
      <Loaded query={outbox}>
        {({ attention, waiting }) => (
          <div className="page-column">
            {!hasUnsent && (
              <EmptyState icon={CloudCheck} title="Nothing is waiting">
                What you do offline waits here, safe on this computer, until it can be sent.
              </EmptyState>
            )}
            <EntryGroup
              title="Needs your attention"
              shown={attention}
              onPage={(page) => setPages({ ...pages, attention: page })}
            />
            <DraftList />
            <EntryGroup
              title="Waiting to be sent"
              shown={waiting}
              onPage={(page) => setPages({ ...pages, waiting: page })}
            />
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

function ExportButton(): ReactNode {
  const toast = useToast();
  const toastOnError = useToastOnError();
  const save = useFileCall('saveUnsent', () => toast('Exported. The file is not encrypted.'));
  return (
    <Button
      icon={Download}
      isPending={save.isPending}
      onPress={() => save.mutate({}, toastOnError)}
    >
      Export unsent work
    </Button>
  );
}

function PastEntry({ entry }: { readonly entry: EntryView }): ReactNode {
  const now = useNow();
  const restore = useWrite('restoreEntry');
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
