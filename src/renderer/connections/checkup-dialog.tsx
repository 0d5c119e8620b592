import { Check, CircleDashed, Info, TriangleExclamationPoint, type LucideIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import {
  OUTCOME_LABELS,
  shownDetails,
  summaryOf,
  withOutcome,
  WORST_FIRST,
  type CheckResult,
  type CheckupProgress,
  type Outcome,
} from '../../domain/checkup.ts';
import { counted } from '../../domain/wording.ts';
import { useFileCall } from '../client/files.ts';
import { useRead, useWrite } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { useToast } from '../ui/toasts.tsx';
import './checkup.css';
import type { ConnectionDialogProps } from './connection-dialogs.tsx';

const ICONS: Readonly<Record<Outcome, LucideIcon>> = {
  failed: TriangleExclamationPoint,
  unsettled: CircleDashed,
  noted: Info,
  passed: Check,
};

/** Checks while it is open. Closing it stops the requests. */
export function CheckupDialog({ connection, onClose }: ConnectionDialogProps): ReactNode {
  const { id: connectionId, name, platformTitle } = connection;
  const { mutate: start, data: checkup, error } = useWrite('checkConnection');
  const { mutate: stop } = useWrite('stopCheckup');
  const progress = useRead('getCheckupProgress', { connectionId }).data;
  const toast = useToast();
  const save = useFileCall('saveCheckup', () => toast('The results are saved.'));
  useEffect(() => {
    start({ connectionId });
    return () => stop({ connectionId });
  }, [start, stop, connectionId]);
  const closeButton = useRef<HTMLButtonElement>(null);
  const again = (): void => {
    // The pressed button is about to go, and the focus must not go with it.
    closeButton.current?.focus();
    start({ connectionId });
  };
  const isRunning = !checkup && !error;
  const checks = checkup ? withOutcome(checkup, ...WORST_FIRST) : (progress?.checks ?? []);
  return (
    <Dialog title={`Check ${name}`} onClose={onClose}>
      <div className="checkup-head">
        <p role="status" className="checkup-summary">
          {checkup ? summaryOf(checkup) : isRunning && 'Checking…'}
        </p>
        {isRunning && <Progress progress={progress} />}
        {error ? (
          <Notice tone="danger" title="The check could not run">
            {error.message}
          </Notice>
        ) : (
          <p className="muted">
            {checkup
              ? 'Saved results hold no secrets, addresses, names or values, so they are safe to send.'
              : `Satchel only reads. Nothing changes in ${platformTitle} or on this computer.`}
          </p>
        )}
      </div>
      {!error && (
        <ul className="dialog-body checkup-list" aria-label="Checks" tabIndex={0}>
          {checks.map((check) => (
            <Result key={check.id} check={check} />
          ))}
        </ul>
      )}
      <div className="dialog-footer stack">
        <ErrorNotice error={save.error} />
        <div className="dialog-actions">
          {!isRunning && <Button onPress={again}>Check again</Button>}
          {checkup && (
            <Button isPending={save.isPending} onPress={() => save.mutate({ connectionId })}>
              Save results
            </Button>
          )}
          <Button
            autoFocus
            ref={closeButton}
            variant={isRunning ? 'plain' : 'primary'}
            onPress={onClose}
          >
            {isRunning ? 'Stop' : 'Done'}
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

function Progress({ progress }: { readonly progress?: CheckupProgress | null }): ReactNode {
  return (
    <>
      <progress aria-label="Progress of the check" value={progress?.share ?? 0} />
      <p className="cluster field-help">
        <span>{progress?.current ?? 'Starting'}</span>
        <span className="push-end">{counted(progress?.requests ?? 0, 'request')}</span>
      </p>
    </>
  );
}

function Result({ check }: { readonly check: CheckResult }): ReactNode {
  const { outcome, title, found, meaning, advice } = check;
  const Icon = ICONS[outcome];
  const details = shownDetails(check);
  return (
    <li data-outcome={outcome}>
      <Icon />
      <div>
        <p className="cluster">
          <strong>{title}</strong>
          <span className="checkup-outcome push-end">{OUTCOME_LABELS[outcome]}</span>
        </p>
        <p className={outcome === 'failed' ? undefined : 'muted'}>
          {found} {meaning}
        </p>
        {details.length > 0 && (
          <ul className="checkup-details">
            {details.map((detail) => (
              <li key={detail}>{detail}</li>
            ))}
          </ul>
        )}
        {advice && <p className="checkup-advice">{advice}</p>}
      </div>
    </li>
  );
}
