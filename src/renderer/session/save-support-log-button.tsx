import type { ReactNode } from 'react';
import { useFileCall } from '../client/files.ts';
import { Button } from '../ui/button.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';

export function SaveSupportLogButton({ variant }: { readonly variant?: 'quiet' }): ReactNode {
  const toast = useToast();
  const toastOnError = useToastOnError();
  const save = useFileCall('saveSupportLog', () => toast('The support log is saved.'));
  return (
    <Button
      variant={variant}
      isPending={save.isPending}
      onPress={() => save.mutate({}, toastOnError)}
    >
      Save support log
    </Button>
  );
}
