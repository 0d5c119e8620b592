import { CloudCheck, Download } from 'lucide-react';
import { type ReactNode } from 'react';
import type { EntryView } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DraftList } from '../drafts/draft-list.tsx';
import { useOpenForm } from '../drafts/open-form.ts';
import { entryEdit } from '../edit/openings.ts';
import { formatWhen } from '../format/time.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Page, Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';
import { OutboxEntry } from './outbox-entry.tsx';
import './outbox.css';

export function OutboxScreen(): ReactNode {
  const outbox = useRead('listOutbox');
  // The two lists refresh apart, and an entry must not show in both.
  const history = (useRead('listOutboxHistory').data ?? []).filter(
    (past) => !outbox.data?.some(({ id }) => id === past.id),
  );
  const drafts = useRead('listDrafts').data ?? [];
  const open = useOpenForm();
  const edit = (entry: EntryView): void => open(entryEdit(entry));
  return (
    <Page
      title="Outbox"
      actions={Boolean(outbox.data?.length || drafts.length) && <ExportButton />}
    >
      <Loaded query={outbox}>
        {(entries) => (
          <div className="page-column">
            {entries.length + drafts.length === 0 && (
              <EmptyState icon={CloudCheck} title="Nothing is waiting">
                What you do offline waits here, safe on this computer, until it can be sent.
              </EmptyState>
            )}
            <Group
              title="Needs your attention"
              entries={entries.filter((e) => e.needsUser)}
              onEdit={edit}
            />
            <Group
              title="Waiting to be sent"
              entries={entries.filter((e) => !e.needsUser)}
              onEdit={edit}
            />
            <DraftList />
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

interface GroupProps {
  readonly title: string;
  readonly entries: readonly EntryView[];
  readonly onEdit: (entry: EntryView) => void;
}

function Group({ title, entries, onEdit }: GroupProps): ReactNode {
  if (entries.length === 0) return null;
  return (
    <Section title={title} count={entries.length}>
      <ul className="card">
        {entries.map((entry) => (
          <OutboxEntry key={entry.id} onEdit={onEdit} entry={entry} />
        ))}
      </ul>
    </Section>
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
