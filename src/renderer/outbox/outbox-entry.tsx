import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { KINDS } from '../../domain/outbox-kinds.ts';
import { isRewritable } from '../../domain/outbox.ts';
import type { EntryView } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { useWrite } from '../client/hooks.ts';
import { useOpenForm } from '../drafts/open-form.ts';
import { entryEdit } from '../edit/openings.ts';
import { formatWhen } from '../format/time.ts';
import { ChangeDeliveryButton } from '../logged-activities/delivery-settings.tsx';
import { HeldActions } from '../logged-activities/held-actions.tsx';
import { useLogDialog } from '../logged-activities/use-log-dialog.ts';
import { FieldValue } from '../records/field-value.tsx';
import { eventPath } from '../records/ref-links.tsx';
import { useActivityDialog } from '../schedule/activity-dialogs.tsx';
import { recordPath } from '../shell/paths.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';
import { ArrivalQuestion, ConflictChoices } from './decisions.tsx';
import { explain } from './explain.ts';
import { PendingMark } from './pending-mark.tsx';

interface OutboxEntryProps {
  readonly entry: EntryView;
  /** It is one line until it is opened. */
  readonly canFold: boolean;
}

export function OutboxEntry({ entry, canFold }: OutboxEntryProps): ReactNode {
  const { op, state, event, record, summary } = entry;
  const now = useNow();
  // A question that is half answered must not fold away when the list grows.
  const [isOpened, setIsOpened] = useState(!canFold && entry.needsUser);
  const isFolded = canFold && !isOpened;
  const hint = entry.error ?? (event?.at && `For ${formatWhen(event.at, now)}`);
  return (
    <li className="outbox-entry" data-folded={isFolded || undefined}>
      <div className="outbox-heading">
        {canFold && (
          <Button
            size="small"
            variant="quiet"
            icon={isFolded ? ChevronRight : ChevronDown}
            aria-label={`Details of ${summary}`}
            aria-expanded={!isFolded}
            onPress={() => setIsOpened(isFolded)}
          />
        )}
        <h3>
          {entry.recordExists ? (
            <Link to={event ? eventPath(event) : recordPath(record)}>{summary}</Link>
          ) : (
            summary
          )}
        </h3>
        <PendingMark pending={{ op, state }} />
        {isFolded && <span className="muted truncate outbox-hint">{hint}</span>}
        <time className="field-help push-end">{formatWhen(entry.createdAt, now)}</time>
      </div>
      {!isFolded && <EntryDetails entry={entry} />}
    </li>
  );
}

function EntryDetails({ entry }: Pick<OutboxEntryProps, 'entry'>): ReactNode {
  const { id, op, state, event, record, summary, error, needsUser } = entry;
  const openForm = useOpenForm();
  const openActivity = useActivityDialog();
  const openLogging = useLogDialog();
  const [isDiscarding, setIsDiscarding] = useState(false);
  const retry = useWrite('retryEntry');
  const accept = useWrite('acceptOffer');
  const toast = useToast();
  const { onError } = useToastOnError();
  const undo = (): void => void call('restoreEntry', { id }).catch(onError);
  const discard = useWrite('discardEntry', () => toast(`Discarded “${summary}”.`, { undo }));
  const mayHaveArrived = state === 'unknown' || state === 'sending';
  const canEdit = !KINDS[op].whyNotEditable && isRewritable(entry);
  const edit = (): void =>
    event?.kind === 'logged'
      ? openLogging({ action: 'correct', entryId: id })
      : event?.canEdit && state === 'pending'
        ? openActivity({ action: 'edit', event })
        : openForm(entryEdit(entry));
  const fields = entry.fields.filter(
    ({ field, mine, theirs }) =>
      theirs === undefined && !field.hidden && (mine !== null || op === 'update'),
  );
  const denial = state === 'held' ? 'Not the same: keep mine' : 'It did not arrive: send again';
  const actions = (
    <div className="cluster">
      {state === 'held' && event && <HeldActions event={event} />}
      {entry.offer && (
        <Button
          size="small"
          variant="primary"
          isPending={accept.isPending}
          onPress={() => accept.mutate({ id })}
        >
          {entry.offer}
        </Button>
      )}
      {needsUser && state !== 'conflict' && (!entry.sendingIsOff || entry.candidates) && (
        <Button size="small" isPending={retry.isPending} onPress={() => retry.mutate({ id })}>
          {entry.candidates ? denial : 'Retry'}
        </Button>
      )}
      {entry.offersOtherDelivery && <ChangeDeliveryButton connectionId={record.connectionId} />}
      {canEdit && (
        <Button size="small" onPress={edit}>
          Edit
        </Button>
      )}
      <Button
        size="small"
        // An upload can take hours, so it may be cut off.
        isDisabled={state === 'sending' && op !== 'attach'}
        onPress={() => (mayHaveArrived ? setIsDiscarding(true) : discard.mutate({ id }))}
      >
        Discard
      </Button>
    </div>
  );
  return (
    <>
      <p className="muted">{explain(entry)}</p>
      {error && <Notice tone={needsUser ? 'warning' : 'neutral'}>{error}</Notice>}
      {fields.length > 0 && (
        <dl className="facts">
          {fields.map(({ field, mine, isRefused }) => (
            <div key={field.id}>
              <dt>{field.label}</dt>
              <dd>
                <FieldValue connectionId={record.connectionId} field={field} value={mine} />
                {isRefused && (
                  <p className="field-error">{entry.connectionName} did not take this.</p>
                )}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {entry.candidates && <ArrivalQuestion entry={entry} />}
      <ErrorNotice error={retry.error ?? accept.error ?? discard.error} />
      {state === 'conflict' ? <ConflictChoices entry={entry}>{actions}</ConflictChoices> : actions}
      {isDiscarding && (
        <ConfirmDialog
          title="Discard this change?"
          confirmLabel="Discard"
          keepLabel="Keep it"
          progress={discard}
          onConfirm={() => discard.mutate({ id })}
          onClose={() => setIsDiscarding(false)}
        >
          <p>
            “{summary}” will not be sent to {entry.connectionName} again. If it has already arrived,
            it stays there.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}
