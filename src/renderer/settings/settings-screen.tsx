import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { counted } from '../../domain/wording.ts';
import { useCommand, useRead } from '../client/hooks.ts';
import { ConnectionCard } from '../connections/connection-card.tsx';
import { useProfileSwitch } from '../session/use-session.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Select } from '../ui/select.tsx';
import { Loaded } from '../ui/states.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { DesktopSettings } from './desktop-settings.tsx';
import { RecoverySettings } from './recovery-settings.tsx';
import { Setting } from './setting.tsx';
import './settings.css';

const USUAL_INTERVALS = [1, 5, 15, 30, 60];

export function SettingsScreen({ isDemo }: { readonly isDemo: boolean }): ReactNode {
  const navigate = useNavigate();
  const add = (
    <Button size="small" icon={Plus} onPress={() => void navigate('/connect')}>
      Add connection
    </Button>
  );
  return (
    <Page title="Settings">
      <div className="page-column">
        <Section title="Connections" action={!isDemo && add}>
          <Loaded query={useRead('listConnections')}>
            {(connections) => (
              <ul className="card">
                {connections.map((connection) => (
                  <ConnectionCard key={connection.id} connection={connection} isDemo={isDemo} />
                ))}
              </ul>
            )}
          </Loaded>
        </Section>
        <Section title="Sync">
          <div className="card">
            <SyncSettings />
          </div>
        </Section>
        <DesktopSettings />
        <RecoverySettings isDemo={isDemo} />
        <Section title="Demo">
          <div className="card">{isDemo ? <ResetDemo /> : <OpenDemo />}</div>
        </Section>
      </div>
    </Page>
  );
}

function SyncSettings(): ReactNode {
  const update = useCommand('updateSettings');
  const toastOnError = useToastOnError();
  return (
    <Loaded query={useRead('getSettings')}>
      {({ syncIntervalMinutes }) => (
        <Setting
          title="Sync interval"
          help="Satchel also syncs when it starts, wakes or gets its connection back."
        >
          <Select
            label="Sync interval"
            hideLabel
            options={[...new Set([...USUAL_INTERVALS, syncIntervalMinutes])].map((minutes) => ({
              id: String(minutes),
              label: minutes === 1 ? 'Every minute' : `Every ${counted(minutes, 'minute')}`,
            }))}
            value={String(syncIntervalMinutes)}
            onChange={(id) => update.mutate({ syncIntervalMinutes: Number(id) }, toastOnError)}
          />
        </Setting>
      )}
    </Loaded>
  );
}

function OpenDemo(): ReactNode {
  const open = useProfileSwitch('openDemo');
  const toastOnError = useToastOnError();
  return (
    <Setting title="Made-up records to practise on" help="Your own do not sync while it is open.">
      <Button isPending={open.isPending} onPress={() => open.mutate(undefined, toastOnError)}>
        Open the demo
      </Button>
    </Setting>
  );
}

function ResetDemo(): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const reset = useProfileSwitch('resetDemo');
  return (
    <Setting title="Start afresh" help="Puts the made-up records back as they were.">
      <Button onPress={() => setIsAsking(true)}>Reset the demo</Button>
      {isAsking && (
        <ConfirmDialog
          title="Reset the demo?"
          confirmLabel="Reset"
          keepLabel="Keep it"
          progress={reset}
          onConfirm={() => reset.mutate(undefined)}
          onClose={() => setIsAsking(false)}
        >
          <p>Everything you did in the demo is thrown away. Your own records are not touched.</p>
        </ConfirmDialog>
      )}
    </Setting>
  );
}
