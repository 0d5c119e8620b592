import { useState, type ReactNode } from 'react';
import { Form } from 'react-aria-components';
import { Button } from '../ui/button.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Gate } from './gate.tsx';
import { useProfileSwitch } from './use-session.ts';

export function Recover({ onBack }: { readonly onBack: () => void }): ReactNode {
  const [recoveryKey, setRecoveryKey] = useState('');
  const [passphrase, setPassphrase] = useState('');
  const recover = useProfileSwitch('recover');
  return (
    <Gate
      isCompact
      title="Use your recovery key"
      lead="Your records and unsent work come back. You then enter each connection's credentials again, in Settings."
    >
      <Form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          recover.mutate({ recoveryKey, passphrase: passphrase === '' ? undefined : passphrase });
        }}
      >
        <TextField
          label="Recovery key"
          help="Eight groups of four letters and digits."
          value={recoveryKey}
          onChange={setRecoveryKey}
          isRequired
          autoFocus
        />
        <TextField
          label="New passphrase"
          type="password"
          help="Leave it empty to use the system keychain."
          value={passphrase}
          onChange={setPassphrase}
        />
        {passphrase !== '' && (
          <TextField
            label="Repeat passphrase"
            type="password"
            validate={(again) => (again === passphrase ? null : 'The two passphrases differ.')}
            isRequired
          />
        )}
        <ErrorNotice error={recover.error} />
        <Button type="submit" variant="primary" isPending={recover.isPending}>
          Open my records
        </Button>
        <Button variant="quiet" onPress={onBack}>
          Back
        </Button>
      </Form>
    </Gate>
  );
}
