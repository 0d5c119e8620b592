import type { ReactNode } from 'react';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import './session.css';

/** Says that the mirror was rebuilt, and offers a new profile its recovery key. */
export function RecoveryNotices({ isDemo }: { readonly isDemo: boolean }): ReactNode {
  const { data } = useRead('getRecovery');
  const acknowledge = useWrite('acknowledgeRebuild');
  const makeKey = useWrite('makeRecoveryKey');
  const decline = useWrite('declineRecoveryKey');
  const toastOnError = useToastOnError();
  if (data?.mirrorWasRebuilt) {
    return (
      <div className="recovery-notice">
        <Notice tone="warning" title="The copy of your records was damaged">
          Satchel set it aside, and pulls it again when it is online. Your unsent work is safe.
        </Notice>
        <Button onPress={() => acknowledge.mutate(undefined, toastOnError)}>Dismiss</Button>
      </div>
    );
  }
  if (!data || isDemo || data.hasKey || data.keyDeclined) return null;
  return (
    <div className="recovery-notice">
      <Notice tone="accent" title="One last step">
        Without a recovery key, a lost keychain or passphrase takes your unsent work with it.
      </Notice>
      <Button variant="quiet" onPress={() => decline.mutate(undefined, toastOnError)}>
        No thanks
      </Button>
      <Button
        variant="primary"
        isPending={makeKey.isPending}
        onPress={() => makeKey.mutate(undefined, toastOnError)}
      >
        Make a recovery key
      </Button>
    </div>
  );
}
