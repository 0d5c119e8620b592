import { Paperclip } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatSize, type DocumentSupport, type IndexValue } from '../../domain/documents.ts';
import type { RecordAddress } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { Button } from '../ui/button.tsx';
import { DialogForm, GuardedDialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Select } from '../ui/select.tsx';
import { TextField } from '../ui/text-field.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { IndexValues } from './index-values.tsx';
import { onlyPlace } from './only-place.ts';

interface AttachButtonProps {
  readonly address: RecordAddress;
  readonly support: DocumentSupport;
}

const NO_EVENT = { id: '(none)', label: 'None' };

/** Goes straight to the system's dialog unless there is something to choose or to know first. */
export function AttachButton({ address, support }: AttachButtonProps): ReactNode {
  const { filing, caveat, maxBytes, indexing, events = [] } = support;
  const [isAsking, setIsAsking] = useState(false);
  const [place, setPlace] = useState<string>();
  const [title, setTitle] = useState('');
  const [indexValues, setIndexValues] = useState<IndexValue[]>([]);
  const [event, setEvent] = useState<string>();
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
    setTitle('');
    setIndexValues([]);
    setEvent(undefined);
    if (choice || caveat || indexing || events.length > 0) setIsAsking(true);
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
        <GuardedDialog
          isEdited={title !== '' || indexValues.some(({ value }) => value !== '')}
          title="Attach a file"
          onClose={() => setIsAsking(false)}
        >
          <DialogForm
            error={attach.error}
            onSubmit={() => {
              if (!attach.isPending)
                attach.mutate({ ...address, place, title, indexValues, event });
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
            {indexing?.titleField && (
              <TextField
                label="Title"
                placeholder="The file’s name"
                value={title}
                onChange={setTitle}
              />
            )}
            {indexing && <IndexValues values={indexValues} onChange={setIndexValues} />}
            {events.length > 0 && (
              <Select
                label="Event to fire once it is uploaded"
                options={[NO_EVENT, ...events]}
                value={event ?? NO_EVENT.id}
                onChange={(id) => setEvent(id === NO_EVENT.id ? undefined : id)}
              />
            )}
            <p className="field-help">
              Up to {formatSize(maxBytes)}. It stays encrypted on this computer until it is
              uploaded.
            </p>
          </DialogForm>
        </GuardedDialog>
      )}
    </>
  );
}
