import { getLocalTimeZone } from '@internationalized/date';
import { useQueries } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { loggingProblems } from '../../domain/logged-activities/rules.ts';
import { readOptions, useWrite, useRead } from '../client/hooks.ts';
import { DraftDialog, DraftForm } from '../drafts/draft-dialog.tsx';
import { useDraft, type Opening } from '../drafts/use-draft.ts';
import { showField } from '../edit/focus-input.ts';
import { refusedIds } from '../edit/refused.tsx';
import { Notice } from '../ui/notice.tsx';
import { Select } from '../ui/select.tsx';
import { Loaded } from '../ui/states.tsx';
import { useSavedToast } from '../ui/toasts.tsx';
import type { Finished } from './follow-up-dialog.tsx';
import { LoggingFields } from './log-fields.tsx';
import './log.css';
import { refusalsIn } from './refusals.ts';
import { savedText } from './saved-text.ts';
import { SendingNotice } from './sending-notice.tsx';

interface LogDialogProps extends Opening<LoggedActivityDraft> {
  readonly onSaved: (finished: Finished) => void;
  readonly onClose: () => void;
}

export function LogDialog({ onSaved, onClose, ...initial }: LogDialogProps): ReactNode {
  const kept = useDraft(initial);
  const { draft, change } = kept;
  const { connectionId, links, completes, replaces } = draft;
  const query = useRead('getLogging', { connectionId });
  const logging = query.data;
  const records = useQueries({
    queries: links.map(({ id, collection = '' }) =>
      readOptions('getRecord', { connectionId, collectionId: collection, id }),
    ),
    combine: (results) => results.map(({ data }) => data?.values),
  });
  const collection = logging?.collections.find(({ id }) => id === draft.collectionId);
  const context = logging &&
    collection && {
      ...logging,
      collection,
      records: Object.fromEntries(links.map(({ id }, index) => [id, records[index]])),
      zone: getLocalTimeZone(),
    };
  const problems = context ? loggingProblems(context, draft) : [];
  const entry = useRead('getEntry', { id: replaces ?? '' }, { enabled: replaces !== null }).data;
  const refusals = context ? refusalsIn(context, refusedIds(entry), initial.draft, draft) : [];
  const [showsProblems, setShowsProblems] = useState(false);
  const body = useRef<HTMLDivElement>(null);

  const toastSaved = useSavedToast();
  const log = useWrite('logActivity', ({ warnings, ...logged }) => {
    if (replaces) {
      toastSaved('Changes saved.', warnings);
      return onClose();
    }
    const message = savedText(logged, logging?.platformTitle ?? '');
    onSaved({ title: `${collection?.title} logged`, connectionId, links, message, warnings });
  });
  const save = (): void => {
    if (problems.length === 0) return kept.finish(() => log.mutateAsync(draft));
    flushSync(() => setShowsProblems(true));
    showField(body.current?.querySelector('[data-invalid]'));
  };

  const hasFixedType = collection !== undefined && (completes ?? replaces) !== null;
  return (
    <DraftDialog
      {...{ kept, onClose }}
      title={hasFixedType ? `Log ${collection.title}` : 'Log activity'}
    >
      <Loaded query={query}>
        {({ collections, platformTitle }) => (
          <DraftForm {...{ kept, onClose }} saveLabel="Save activity" saving={log} onSubmit={save}>
            <div ref={body} className="stack log-form">
              {entry?.state === 'rejected' && <Notice tone="warning">{entry.error}</Notice>}
              {!hasFixedType && (
                <Select
                  label="Type"
                  autoFocus={!collection}
                  isRequired
                  placeholder="Choose…"
                  options={collections.map(({ id, title }) => ({ id, label: title }))}
                  value={collection?.id ?? null}
                  onChange={(collectionId) => change((old) => ({ ...old, collectionId }))}
                />
              )}
              {context && (
                <LoggingFields
                  {...{ context, draft, change }}
                  problems={[...(showsProblems ? problems : []), ...refusals]}
                  autoFocus={initial.draft.collectionId !== null}
                />
              )}
              {context && <SendingNotice {...{ context, draft, platformTitle }} />}
            </div>
          </DraftForm>
        )}
      </Loaded>
    </DraftDialog>
  );
}
