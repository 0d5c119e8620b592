import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useWrite, useRead } from '../client/hooks.ts';
import { ConnectionCard } from '../connections/connection-card.tsx';
import { useProfileSwitch } from '../session/use-session.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { DeclaredSettings } from './declared-settings.tsx';
import { RecoverySettings } from './recovery-settings.tsx';
import { Setting } from './setting.tsx';
import './settings.css';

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
        <DeclaredSettings isDemo={isDemo} />
        <RecoverySettings isDemo={isDemo} />
        <Section title="Demo">
          <div className="card">{isDemo ? <ResetDemo /> : <OpenDemo />}</div>
        </Section>
        <Section title="Quit">
          <div className="card">
            <Quit />
          </div>
        </Section>
      </div>
    </Page>
  );
}

function Quit(): ReactNode {
  const quit = useWrite('quit');
  return (
    <Setting title="Closing the window" help="Sync and reminders go on until you quit.">
      <Button onPress={() => quit.mutate(undefined)}>Quit Satchel</Button>
    </Setting>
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
