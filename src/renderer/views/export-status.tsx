import type { ReactNode } from 'react';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { useToastOnError } from '../ui/toasts.tsx';

/** For the status line, so that the user can carry on elsewhere while a long export runs. */
export function ExportStatus(): ReactNode {
  const progress = useRead('getExportProgress').data;
  const cancel = useWrite('cancelExport');
  const toastOnError = useToastOnError();
  if (!progress) return null;
  const { done, total } = progress;
  return (
    <>
      <span>
        Exporting{total === null ? '…' : ` ${done.toLocaleString()} of ${total.toLocaleString()}`}
      </span>
      <progress aria-label="Export progress" value={done} max={total ?? 1} />
      <Button variant="quiet" size="small" onPress={() => cancel.mutate(undefined, toastOnError)}>
        Cancel export
      </Button>
    </>
  );
}
