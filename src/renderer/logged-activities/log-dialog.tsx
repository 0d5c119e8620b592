import { getLocalTimeZone } from '@internationalized/date';
import { useQueries } from '@tanstack/react-query';
import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { LoggedActivityDraft } from '../../domain/logged-activities/draft.ts';
import { loggingProblems } from '../../domain/logged-activities/rules.ts';
import { readOptions, useWrite, useRead } from '../client/hooks.ts';
import { showField } from '../edit/focus-input.ts';
import { Button } from '../ui/button.tsx';
import { DialogForm, DraftDialog } from '../ui/dialog.tsx';
import { Select } from '../ui/select.tsx';
import { Loaded } from '../ui/states.tsx';
import { useSavedToast, useToast } from '../ui/toasts.tsx';
import type { Finished } from './follow-up-dialog.tsx';
import { LoggingFields } from './log-fields.tsx';
import './log.css';
import { savedText } from './saved-text.ts';
import { SendingNotice } from './sending-notice.tsx';
import { useDiscardDraft } from './use-discard-draft.ts';
import { useDraft } from './use-draft.ts';

interface LogDialogProps {
  readonly draft: LoggedActivityDraft;
  readonly isKept: boolean;
  readonly onSaved: (finished: Finished) => void;
  readonly onClose: () => void;
}

export function LogDialog({ onSaved, onClose, ...initial }: LogDialogProps): ReactNode {
  const { draft, isKept, error, change, settle } = useDraft(initial.draft, initial.isKept);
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
  const [showsProblems, setShowsProblems] = useState(false);
  const body = useRef<HTMLDivElement>(null);

  const toast = useToast();
  const toastSaved = useSavedToast();
  const discard = useDiscardDraft();
  const log = useWrite('logActivity', ({ warnings, ...logged }) => {
    if (replaces) {
      toastSaved('Changes saved.', warnings);
      return onClose();
    }
    const message = savedText(logged, logging?.platformTitle ?? '');
    onSaved({ title: `${collection?.title} logged`, connectionId, links, message, warnings });
  });
  const save = (): void => {
    if (log.isPending) return;
    if (problems.length === 0) return void settle().then(() => log.mutate(draft));
    flushSync(() => setShowsProblems(true));
    showField(body.current?.querySelector('[data-invalid]'));
  };
  const close = (): void => {
    if (isKept && !error) toast('Draft kept. You will find it in Today.');
    onClose();
  };
  const throwAway = (): void => {
    onClose();
    void settle().then(() => discard(draft));
  };

  const hasFixedType = collection !== undefined && (completes ?? replaces) !== null;
  return (
    <DraftDialog
      isEdited={error !== null}
      title={hasFixedType ? `Log ${collection.title}` : 'Log activity'}
      onClose={close}
    >
      <Loaded query={query}>
        {({ collections, platformTitle }) => (
          <DialogForm
            onSubmit={save}
            error={log.error ?? error}
            actions={
              <>
                <span className="field-help log-kept" role="status">
                  {isKept && !error && 'Draft saved'}
                </span>
                {isKept && <Button onPress={throwAway}>Discard draft</Button>}
                <Button type="submit" variant="primary" isPending={log.isPending}>
                  Save activity
                </Button>
              </>
            }
          >
            <div ref={body} className="stack log-form">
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
                  problems={showsProblems ? problems : []}
                  autoFocus={initial.draft.collectionId !== null}
                />
              )}
              {context && <SendingNotice {...{ context, draft, platformTitle }} />}
            </div>
          </DialogForm>
        )}
      </Loaded>
    </DraftDialog>
  );
}
