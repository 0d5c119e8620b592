import { useState, type ReactNode } from 'react';
import { useWrite, useRead } from '../client/hooks.ts';
import { SaveSupportLogButton } from '../session/save-support-log-button.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { Setting } from './setting.tsx';

export function RecoverySettings({ isDemo }: { readonly isDemo: boolean }): ReactNode {
  return (
    <Section title="Recovery and support">
      <div className="card">
        {!isDemo && <RecoveryKey />}
        <Setting title="Support log" help="Lists syncs and errors. It holds no secrets or records.">
          <SaveSupportLogButton />
        </Setting>
      </div>
    </Section>
  );
}

function RecoveryKey(): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const hasKey = useRead('getRecovery').data?.hasKey ?? true;
  const make = useWrite('makeRecoveryKey', () => setIsAsking(false));
  const toastOnError = useToastOnError();
  return (
    <Setting title="Recovery key" help="Opens your records if the keychain or passphrase is lost.">
      <Button
        isPending={make.isPending}
        onPress={() => (hasKey ? setIsAsking(true) : make.mutate(undefined, toastOnError))}
      >
        {hasKey ? 'Make a new key' : 'Make a key'}
      </Button>
      {isAsking && (
        <ConfirmDialog
          title="Make a new recovery key?"
          confirmLabel="Make a new key"
          keepLabel="Keep the old one"
          progress={make}
          onConfirm={() => make.mutate(undefined)}
          onClose={() => setIsAsking(false)}
        >
          <p>The key you have now will stop working.</p>
        </ConfirmDialog>
      )}
    </Setting>
  );
}
