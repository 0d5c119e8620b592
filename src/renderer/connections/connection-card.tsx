import { useState, type ReactNode } from 'react';
import { howLongAgo, lagSentences, troubleText } from '../../domain/freshness.ts';
import { counted } from '../../domain/wording.ts';
import type { ConnectionStatus, ConnectionView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { ChangeDeliveryButton, DeliverySummary } from '../logged-activities/delivery-settings.tsx';
import { ConnectionPack } from '../packs/connection-pack.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';
import { CheckupDialog } from './checkup-dialog.tsx';
import { CollectionsDialog, CredentialsDialog, RemoveDialog } from './connection-dialogs.tsx';
import { ConnectionWebhook } from './connection-webhook.tsx';
import { ChooseFieldsButton, SensitiveFieldsNotice } from './excluded-fields.tsx';
import { CardSwitches } from './setting-switches.tsx';
import { SettingsDialog } from './settings-dialog.tsx';
import './connections.css';

interface ConnectionCardProps {
  readonly connection: ConnectionView;
  /** The demo's connection keeps its own credentials, and cannot be removed. */
  readonly isDemo: boolean;
}

export function ConnectionCard({ connection, isDemo }: ConnectionCardProps): ReactNode {
  const { id, name, platformTitle, account, url, collections, unsent } = connection;
  const status = useRead('getStatus').data?.connections.find((each) => each.connectionId === id);
  const { mapping, cannotSchedule } = connection;
  const platform = useRead('listPlatforms').data?.find((each) => each.id === connection.platform);
  const now = useNow();
  const [dialog, setDialog] = useState<
    'collections' | 'settings' | 'credentials' | 'checkup' | 'remove' | null
  >(null);
  const dialogProps = { connection, onClose: (): void => setDialog(null) };
  const records = collections.reduce((sum, { count }) => sum + count, 0);
  // Where a platform names no account, its address or its own name stands in.
  const isNamed = account.name !== platformTitle && account.name !== new URL(url).hostname;
  const kept = collections.filter(({ mirrored }) => mirrored).length;
  return (
    <li className="stack">
      <div className="connection-account">
        <div className="cluster">
          <h3>{name}</h3>
          {name !== platformTitle && <Badge>{platformTitle}</Badge>}
          {unsent > 0 && <Badge tone="warning">{counted(unsent, 'unsent change')}</Badge>}
          <span className="field-help push-end">
            {status?.syncedAt ? `Synced ${howLongAgo(status.syncedAt, now)}` : 'Not synced yet'}
          </span>
          <Button size="small" onPress={() => setDialog('checkup')}>
            Check this connection
          </Button>
        </div>
        <p className="muted">
          {[isNamed && account.name, account.user?.name, !isDemo && url]
            .filter(Boolean)
            .join(' · ')}
        </p>
        <p className="muted">
          {counted(records, 'record')} in {counted(kept, 'collection')}
          {mapping && ` · activities in ${mapping.title}`}
        </p>
        {lagSentences(status?.lagging ?? [], now).map((sentence) => (
          <p key={sentence} className="field-help">
            {sentence}
          </p>
        ))}
      </div>
      {status && <Troubles status={status} />}
      {cannotSchedule && (
        <Notice tone={connection.settings.activities ? 'warning' : 'neutral'}>
          {cannotSchedule.message}
          {cannotSchedule.code === 'unmapped' && ' Choose Configure to map activities.'}
        </Notice>
      )}
      <SensitiveFieldsNotice connectionId={id} />
      <DeliverySummary connection={connection} />
      {platform && <CardSwitches {...{ connection, platform }} />}
      <ConnectionPack connectionId={id} />
      <div className="cluster">
        <Button size="small" onPress={() => setDialog('collections')}>
          Choose collections
        </Button>
        <ChooseFieldsButton connectionId={id} />
        <ChangeDeliveryButton connectionId={id} />
        {platform &&
          (platform.mapsActivities === true ||
            platform.settings.some(({ isSwitch }) => !isSwitch)) && (
            <Button size="small" onPress={() => setDialog('settings')}>
              Configure
            </Button>
          )}
        {!isDemo && (
          <>
            <Button size="small" onPress={() => setDialog('credentials')}>
              Replace credentials
            </Button>
            <Button size="small" onPress={() => setDialog('remove')}>
              Remove
            </Button>
          </>
        )}
      </div>
      <ConnectionWebhook connection={connection} />
      {dialog === 'collections' && <CollectionsDialog {...dialogProps} />}
      {dialog === 'settings' &&
        platform && ( // The demo's other settings point at its sandbox, and without them at the vendor.
          <SettingsDialog
            {...dialogProps}
            platform={isDemo ? { ...platform, settings: [] } : platform}
          />
        )}
      {dialog === 'credentials' && <CredentialsDialog {...dialogProps} />}
      {dialog === 'checkup' && <CheckupDialog {...dialogProps} />}
      {dialog === 'remove' && <RemoveDialog {...dialogProps} />}
    </li>
  );
}

function Troubles({ status }: { readonly status: ConnectionStatus }): ReactNode {
  const { connectionId, problem, troubles, progress } = status;
  const now = useNow();
  const approve = useWrite('approveDeletions');
  const toastOnError = useToastOnError();
  // A collection that has not had its turn is no trouble of its own.
  const shown = troubles.filter(({ kind }) => kind !== 'not-pulled' || !(progress ?? problem));
  return (
    <>
      {problem && <Notice tone="warning">{problem.message}</Notice>}
      {shown.map(({ collectionId, title, kind, message, refreshedAt }) => (
        <Notice
          key={collectionId}
          tone={kind === 'details-owed' ? 'neutral' : 'warning'}
          title={title}
        >
          {troubleText({ kind, message, refreshedAt }, now)}
          {kind === 'mass-deletion' && (
            <div>
              <Button
                size="small"
                onPress={() => approve.mutate({ connectionId, collectionId }, toastOnError)}
              >
                Remove them from this computer
              </Button>
            </div>
          )}
        </Notice>
      ))}
    </>
  );
}
