import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useWrite, useRead } from '../client/hooks.ts';
import { PaletteButton } from '../palette/buttons.tsx';
import { Button } from '../ui/button.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { Switch } from '../ui/toggles.tsx';
import { ExportStatus } from '../views/export-status.tsx';

export function StatusLine(): ReactNode {
  const { data: status, error, refetch } = useRead('getStatus');
  const sync = useWrite('sync');
  const update = useWrite('updateSettings', () => refetch());
  const toastOnError = useToastOnError();
  const pull = status?.connections.find(({ progress }) => progress?.total)?.progress;
  const hasDetails = status?.connections.some(({ problem, troubles }) => problem ?? troubles[0]);
  const workOffline = update.isPending ? update.variables.workOffline : status?.workOffline;
  return (
    <footer className="status-line">
      <span className="status-dot" data-tone={error ? 'warning' : status?.tone} />
      {/* Silent while busy, or a screen reader would read out every page of a pull. */}
      <span
        role="status"
        aria-label="Sync status"
        aria-live={status?.tone === 'busy' ? 'off' : 'polite'}
        className="truncate"
      >
        {error?.message ?? status?.summary}
      </span>
      {pull && <progress aria-label="Sync progress" value={pull.done} max={pull.total ?? 1} />}
      {status?.tone === 'warning' && (
        <Link className="link" to={hasDetails ? '/settings' : '/outbox'}>
          Details
        </Link>
      )}
      <span className="push-end" />
      <ExportStatus />
      <PaletteButton />
      <Button
        variant="quiet"
        size="small"
        icon={RefreshCw}
        isDisabled={workOffline}
        isPending={sync.isPending}
        onPress={() => sync.mutate({}, toastOnError)}
      >
        Sync now
      </Button>
      <Switch
        isSelected={workOffline ?? false}
        onChange={(isOn) => update.mutate({ workOffline: isOn }, toastOnError)}
      >
        Work offline
      </Switch>
    </footer>
  );
}
