import { useState, type ReactNode } from 'react';
import { Form } from 'react-aria-components';
import type { Problem } from '../../domain/errors.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Gate } from './gate.tsx';
import { Recover } from './recover.tsx';
import { SaveSupportLogButton } from './save-support-log-button.tsx';
import { useProfileSwitch } from './use-session.ts';

interface UnlockProps {
  readonly problem: Problem;
  readonly canRestore?: boolean;
}

export function Unlock({ problem, canRestore }: UnlockProps): ReactNode {
  const [passphrase, setPassphrase] = useState('');
  const unlock = useProfileSwitch('unlock');
  const openDemo = useProfileSwitch('openDemo');
  const restore = useProfileSwitch('restoreBackup');
  const [isRecovering, setIsRecovering] = useState(false);
  const keyMayHelp = !['damaged-journal', 'newer-profile'].includes(problem.code);
  const asksPassphrase = ['passphrase-required', 'wrong-passphrase'].includes(problem.code);
  if (isRecovering && keyMayHelp) return <Recover onBack={() => setIsRecovering(false)} />;
  return (
    <Gate
      title={asksPassphrase ? 'Unlock Satchel' : 'Satchel cannot open your records'}
      lead={
        asksPassphrase
          ? 'Your records are encrypted. Enter your passphrase to open them.'
          : 'Nothing has been changed or replaced.'
      }
    >
      <Form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          unlock.mutate(asksPassphrase ? { passphrase } : {});
        }}
      >
        {asksPassphrase ? (
          <TextField
            label="Passphrase"
            type="password"
            value={passphrase}
            onChange={setPassphrase}
            isRequired
            autoFocus
          />
        ) : (
          !unlock.error && <Notice tone="warning">{problem.message}</Notice>
        )}
        <ErrorNotice error={restore.error ?? unlock.error ?? openDemo.error} />
        {canRestore && (
          <Button
            variant="primary"
            isPending={restore.isPending}
            onPress={() => restore.mutate(undefined)}
          >
            Restore the backup
          </Button>
        )}
        <Button
          type="submit"
          variant={canRestore ? 'plain' : 'primary'}
          isPending={unlock.isPending}
        >
          {asksPassphrase ? 'Unlock' : 'Try again'}
        </Button>
        {keyMayHelp && (
          <Button variant="quiet" onPress={() => setIsRecovering(true)}>
            Use a recovery key
          </Button>
        )}
        {!asksPassphrase && <SaveSupportLogButton variant="quiet" />}
        <Button
          variant="quiet"
          isPending={openDemo.isPending}
          onPress={() => {
            openDemo.mutate(undefined);
          }}
        >
          Try the demo instead
        </Button>
      </Form>
    </Gate>
  );
}
