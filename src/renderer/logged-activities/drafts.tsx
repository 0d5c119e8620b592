import { NotebookPen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { useRead } from '../client/hooks.ts';
import { formatWhen } from '../format/time.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { useNow } from '../ui/use-now.ts';
import { useLogDialog } from './log-dialogs.tsx';
import './log.css';
import { useDiscardDraft } from './use-discard-draft.ts';

/** With `recordId`, only those that link to it. */
export function UnfinishedLoggedActivities({
  recordId,
}: {
  readonly recordId?: string;
}): ReactNode {
  const drafts = (useRead('listLogDrafts').data ?? []).filter(
    ({ links }) => recordId === undefined || links.some(({ id }) => id === recordId),
  );
  if (drafts.length === 0) return null;
  return (
    <Section title="Not finished logging" count={drafts.length} className="log-drafts">
      <ul className="card">
        {drafts.map((draft) => (
          <DraftRow key={draft.id} draft={draft} />
        ))}
      </ul>
    </Section>
  );
}

function DraftRow({ draft }: { readonly draft: LoggedActivityDraft }): ReactNode {
  const { connectionId, collectionId, links, note, at } = draft;
  const now = useNow();
  const open = useLogDialog();
  const discard = useDiscardDraft();
  const collections = useRead('getLogging', { connectionId }).data?.collections;
  const title = collections?.find(({ id }) => id === collectionId)?.title ?? 'Logged activity';
  return (
    <li className="log-draft">
      <NotebookPen className="muted" />
      <span className="truncate">
        <strong>{title}</strong> {links.map(({ label }) => label).join(' · ')}{' '}
        <span className="muted">{note && `· ${note}`}</span>
      </span>
      <span className="field-help">{at && formatWhen(at, now)}</span>
      <Button
        size="small"
        aria-label={`Continue ${title}`}
        onPress={() => open({ action: 'resume', draft })}
      >
        Continue
      </Button>
      <Button
        size="small"
        variant="quiet"
        icon={X}
        aria-label={`Discard draft of ${title}`}
        onPress={() => discard(draft)}
      />
    </li>
  );
}
