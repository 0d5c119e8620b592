import { useState, type ReactNode } from 'react';
import { Form } from 'react-aria-components';
import type { Problem } from '../../domain/errors.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Gate } from './gate.tsx';
import { useProfileSwitch } from './use-session.ts';

export function Unlock({ problem }: { readonly problem: Problem }): ReactNode {
  const [passphrase, setPassphrase] = useState('');
  const unlock = useProfileSwitch('unlock');
  const openDemo = useProfileSwitch('openDemo');
  const asksPassphrase = ['passphrase-required', 'wrong-passphrase'].includes(problem.code);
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
        <ErrorNotice error={unlock.error ?? openDemo.error} />
        <Button type="submit" variant="primary" isPending={unlock.isPending}>
          {asksPassphrase ? 'Unlock' : 'Try again'}
        </Button>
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
