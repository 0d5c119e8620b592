import { Paperclip } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatSize, type DocumentSupport } from '../../domain/documents.ts';
import type { RecordAddress } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Select } from '../ui/select.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { onlyPlace } from './only-place.ts';

interface AttachButtonProps {
  readonly address: RecordAddress;
  readonly support: DocumentSupport;
}

/** Goes straight to the system's dialog unless there is something to choose or to know first. */
export function AttachButton({ address, support }: AttachButtonProps): ReactNode {
  const { filing, caveat, maxBytes } = support;
  const [isAsking, setIsAsking] = useState(false);
  const [place, setPlace] = useState<string>();
  const toast = useToast();
  const toastOnError = useToastOnError();
  const attach = useFileCall('attachFile', ({ name }) => {
    setIsAsking(false);
    const where = onlyPlace(support);
    toast(`Saved “${name}”. The next sync uploads it${where ? ` to ${where}` : ''}.`);
  });
  const choice = filing && filing.places.length > 1 ? filing : null;
  const begin = (): void => {
    if (attach.isPending) return;
    attach.reset();
    if (choice || caveat) setIsAsking(true);
    else attach.mutate(address, toastOnError);
  };
  useShortcut('a', begin);
  return (
    <>
      <Button
        size="small"
        icon={Paperclip}
        isPending={attach.isPending && !isAsking}
        onPress={begin}
      >
        Attach a file<kbd aria-hidden>A</kbd>
      </Button>
      {isAsking && (
        <Dialog title="Attach a file" onClose={() => setIsAsking(false)}>
          <DialogForm
            error={attach.error}
            onSubmit={() => {
              if (!attach.isPending) attach.mutate({ ...address, place });
            }}
            actions={
              <>
                <Button onPress={() => setIsAsking(false)}>Cancel</Button>
                <Button
                  type="submit"
                  variant="primary"
                  autoFocus={!choice}
                  isPending={attach.isPending}
                >
                  Choose the file…
                </Button>
              </>
            }
          >
            {caveat && <Notice tone="warning">{caveat}</Notice>}
            {choice && (
              <Select
                label={choice.label}
                options={choice.places}
                value={place ?? null}
                onChange={setPlace}
                placeholder="Choose one"
                isRequired
                autoFocus
              />
            )}
            <p className="field-help">
              Up to {formatSize(maxBytes)}. It stays encrypted on this computer until it is
              uploaded.
            </p>
          </DialogForm>
        </Dialog>
      )}
    </>
  );
}
