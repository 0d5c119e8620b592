import { NotebookPen, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Collection } from '../../domain/collections.ts';
import { changedFieldIds, draftHeading, draftLinks, type Draft } from '../../domain/drafts.ts';
import { useRead } from '../client/hooks.ts';
import { formatWhen } from '../format/time.ts';
import { formatValue } from '../format/value.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { useNow } from '../ui/use-now.ts';
import './drafts.css';
import { useOpenForm } from './open-form.ts';
import { useDiscardDraft } from './use-discard-draft.ts';
import type { Opening } from './use-draft.ts';
import { useDrafts } from './use-drafts.ts';
import { findDraft } from './writes.ts';

/** A comment is left out, since the record's own box holds it. */
function isAbout(draft: Draft, recordId: string): boolean {
  if (draft.form === 'comment') return false;
  const isOwn = draft.form !== 'log' && draft.recordId === recordId;
  return isOwn || draftLinks(draft).some(({ id }) => id === recordId);
}

/** With `recordId`, only those about that record. */
export function DraftList({ recordId }: { readonly recordId?: string }): ReactNode {
  const drafts = useDrafts().filter((draft) => recordId === undefined || isAbout(draft, recordId));
  if (drafts.length === 0) return null;
  return (
    <Section title="Drafts" count={drafts.length} className="drafts">
      <ul className="card">
        {drafts.map((draft) => (
          <DraftRow key={draft.id} draft={draft} />
        ))}
      </ul>
    </Section>
  );
}

/** Enough of what was typed to know it by. */
function excerpts(draft: Draft, collection: Collection | undefined): (string | undefined)[] {
  switch (draft.form) {
    case 'log':
    case 'comment':
    case 'complete':
      return [draft.note];
    case 'schedule':
      return [draft.title, draft.quick?.words, draft.entered.note];
    case 'record': {
      const changed = changedFieldIds(draft);
      return (collection?.fields ?? [])
        .filter(({ id }) => changed.includes(id))
        .map(
          (field) => `${field.label}: ${formatValue(field, draft.entered[field.id]) || 'empty'}`,
        );
    }
  }
}

async function latestOf(shown: Draft): Promise<Opening> {
  const kept = await findDraft(({ id }) => id === shown.id);
  if (!kept) throw new Error('That draft has just been saved or discarded.');
  return { draft: kept, isKept: true };
}

function DraftRow({ draft }: { readonly draft: Draft }): ReactNode {
  const { connectionId, collectionId } = draft;
  const now = useNow();
  const open = useOpenForm();
  const discard = useDiscardDraft();
  const address = { connectionId, collectionId: collectionId ?? '' };
  const collection = useRead('getCollection', address, { enabled: collectionId !== null }).data;
  const isLog = draft.form === 'log';
  const title = isLog ? (collection?.title ?? 'Logged activity') : draftHeading(draft);
  const links = draftLinks(draft).map(({ label }) => label);
  const details = [...links, ...excerpts(draft, collection)].filter(Boolean);
  return (
    <li className="draft-row">
      <NotebookPen className="muted" />
      <span className="truncate">
        <strong>{title}</strong> <span className="muted">{details.join(' · ')}</span>
      </span>
      <span className="field-help">{isLog && draft.at && formatWhen(draft.at, now)}</span>
      <Button size="small" aria-label={`Continue ${title}`} onPress={() => open(latestOf(draft))}>
        Continue
      </Button>
      <Button
        size="small"
        variant="quiet"
        icon={X}
        aria-label={`Discard draft of ${title}`}
        onPress={() => discard({ draft, isKept: true })}
      />
    </li>
  );
}
