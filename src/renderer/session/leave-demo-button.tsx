import type { ReactNode } from 'react';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { useProfileSwitch } from './use-session.ts';

export function LeaveDemoButton(): ReactNode {
  const hasProfile = useRead('getSession').data?.hasProfile;
  const leave = useProfileSwitch('leaveDemo');
  const toastOnError = useToastOnError();
  return (
    <Button
      size="small"
      isPending={leave.isPending}
      onPress={() => leave.mutate(undefined, toastOnError)}
    >
      {hasProfile ? 'Open my own records' : 'Use my own records'}
    </Button>
  );
}
