import { useState, type ReactNode } from 'react';
import { SIGNING_SECRET } from '../../domain/settings/registry.ts';
import { ago, counted } from '../../domain/wording.ts';
import type { ConnectionView } from '../../engine/index.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { SettingDialog } from '../settings/setting-dialog.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { useNow } from '../ui/use-now.ts';

interface Props {
  readonly connection: ConnectionView;
}

/** Shown once the listener is switched on, where the platform sends webhooks. */
export function ConnectionWebhook({ connection }: Props): ReactNode {
  const connectionId = connection.id;
  const listener = useRead('getListener').data;
  const webhook = useRead('getWebhook', { connectionId }).data;
  const now = useNow();
  const [isRenewing, setIsRenewing] = useState(false);
  const show = useWrite('revealWebhookAddress');
  const renew = useWrite('revealWebhookAddress', () => setIsRenewing(false));
  const toastOnError = useToastOnError();
  if (!webhook || !listener || listener.state === 'off') return null;
  const { help, isSigned, hasAddress, waiting, lastAt, refusal } = webhook;
  const isListening = listener.state === 'listening';
  return (
    <div className="stack" role="group" aria-label={`Webhooks for ${connection.name}`}>
      <div>
        <div className="cluster">
          <strong>Webhooks</strong>
          <Badge tone={isListening ? 'accent' : 'warning'}>
            {isListening ? 'Listening' : 'Not listening'}
          </Badge>
          <span className="field-help push-end">
            {lastAt === null ? 'None accepted yet' : `Last received ${ago(now - lastAt)}`}
            {waiting > 0 && ` · ${counted(waiting, 'change')} to read`}
          </span>
        </div>
        <p className="muted">{help}</p>
      </div>
      {!isListening && <Notice tone="warning">{listener.message}</Notice>}
      {refusal && <Notice tone="warning">The last webhook was refused. {refusal}</Notice>}
      <div className="cluster">
        <Button
          size="small"
          isPending={show.isPending}
          onPress={() => show.mutate({ connectionId }, toastOnError)}
        >
          Show address
        </Button>
        {hasAddress && (
          <Button size="small" onPress={() => setIsRenewing(true)}>
            Renew address
          </Button>
        )}
        {isSigned && <SigningSecret connection={connection} />}
      </div>
      {isRenewing && (
        <ConfirmDialog
          title="Renew the webhook address?"
          confirmLabel="Renew"
          keepLabel="Keep the old one"
          progress={renew}
          onConfirm={() => renew.mutate({ connectionId, renew: true })}
          onClose={() => setIsRenewing(false)}
        >
          <p>The old address stops working. Paste the new one into {connection.platformTitle}.</p>
        </ConfirmDialog>
      )}
    </div>
  );
}

function SigningSecret({ connection }: Props): ReactNode {
  const { key } = SIGNING_SECRET;
  const connectionId = connection.id;
  const setting = useRead('listSettings', { connectionId }).data?.find((each) => each.key === key);
  const [isOpen, setIsOpen] = useState(false);
  const set = useWrite('setSetting', () => setIsOpen(false));
  if (!setting) return null;
  return (
    <>
      <Button
        size="small"
        onPress={() => {
          set.reset();
          setIsOpen(true);
        }}
      >
        {setting.value ? 'Replace signing secret' : 'Enter signing secret'}
      </Button>
      {isOpen && (
        <SettingDialog
          {...{ setting, connection }}
          progress={set}
          onSave={(value) => set.mutate({ key, connectionId, value })}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}
