import { useEffect, useState, type ReactNode } from 'react';
import { Form } from 'react-aria-components';
import { useNavigate } from 'react-router';
import { toProblem } from '../../domain/errors.ts';
import { useWrite } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/states.tsx';
import { TextField } from '../ui/text-field.tsx';
import { Gate } from './gate.tsx';

/** Tries the keychain unasked, and offers a passphrase if that fails. */
export function CreateProfile(): ReactNode {
  const navigate = useNavigate();
  const withKeychain = useWrite('createProfile');
  const { mutate } = withKeychain;
  useEffect(() => {
    // Deferred, because React mounts twice in development and the first mount never hears back.
    const timer = setTimeout(() => {
      mutate({});
    });
    return () => {
      clearTimeout(timer);
    };
  }, [mutate]);

  if (!withKeychain.error) {
    return (
      <Gate title="Setting up" lead="Your system may ask whether Satchel can use the keychain.">
        <Skeleton />
      </Gate>
    );
  }
  const { code, message } = toProblem(withKeychain.error);
  const keychainFailed = code === 'keychain-unavailable' || code === 'keychain-locked';
  return (
    <Gate
      title={keychainFailed ? 'Choose a passphrase' : 'Satchel could not be set up'}
      lead="Satchel encrypts your records, and needs a safe place for the key."
    >
      <Notice tone="warning">{message}</Notice>
      {keychainFailed && <PassphraseForm />}
      <div className="cluster">
        <Button variant="quiet" onPress={() => void navigate('/')}>
          Back
        </Button>
        <span className="push-end" />
        <Button
          variant="quiet"
          onPress={() => {
            mutate({});
          }}
        >
          {keychainFailed ? 'Try the keychain again' : 'Try again'}
        </Button>
      </div>
    </Gate>
  );
}

function PassphraseForm(): ReactNode {
  const [passphrase, setPassphrase] = useState('');
  const create = useWrite('createProfile');
  return (
    <Form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        create.mutate({ passphrase });
      }}
    >
      <TextField
        label="Passphrase"
        type="password"
        help="You will enter it each time Satchel starts. Only a recovery key can replace it."
        value={passphrase}
        onChange={setPassphrase}
        isRequired
        autoFocus
      />
      <TextField
        label="Repeat passphrase"
        type="password"
        validate={(repeated) => (repeated === passphrase ? null : 'The two passphrases differ.')}
        isRequired
      />
      <ErrorNotice error={create.error} />
      <Button type="submit" variant="primary" isPending={create.isPending}>
        Use this passphrase
      </Button>
    </Form>
  );
}
