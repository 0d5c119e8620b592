import { useState, type ReactNode } from 'react';
import { counted } from '../../domain/wording.ts';
import { useFileCall } from '../client/files.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { useToast } from '../ui/toasts.tsx';
import { packIcon } from './pack-icon.ts';
import './packs.css';

/** The part of a connection's card that shows, updates and removes its pack. */
export function ConnectionPack({ connectionId }: { readonly connectionId: string }): ReactNode {
  const { data: summary } = useRead('getPack', { connectionId });
  const [isRemoving, setRemoving] = useState(false);
  const toast = useToast();
  const set = useWrite('setPack', (now) => now && toast(`${now.title} is in force.`));
  const read = useFileCall('readPack', ({ pack }) => set.mutate({ connectionId, pack }));
  const remove = useWrite('removePack', () => setRemoving(false));
  if (summary === undefined) return null;
  const { icon: Icon } = packIcon(summary ?? {});
  const choose = (): void => {
    set.reset();
    read.mutate({});
  };
  return (
    <>
      <div className="cluster">
        <Icon className="muted" />
        {summary ? <span>Pack: {summary.title}</span> : <span className="muted">No pack</span>}
        {summary?.version && <span className="muted">{summary.version}</span>}
        <span className="cluster push-end">
          <Button size="small" variant="quiet" isPending={set.isPending} onPress={choose}>
            {summary ? 'Update pack…' : 'Add a pack…'}
          </Button>
          {summary && (
            <Button size="small" variant="quiet" onPress={() => setRemoving(true)}>
              Remove pack
            </Button>
          )}
        </span>
      </div>
      <ErrorNotice error={read.error ?? set.error} />
      {summary && summary.problems.length > 0 && (
        <Notice
          tone="warning"
          title={`Left out: ${counted(summary.problems.length, 'part')} of the pack`}
        >
          <ul className="pack-problems">
            {summary.problems.map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
        </Notice>
      )}
      {summary && isRemoving && (
        <ConfirmDialog
          title={`Remove ${summary.title}?`}
          confirmLabel="Remove pack"
          keepLabel="Keep it"
          progress={remove}
          onClose={() => setRemoving(false)}
          onConfirm={() => remove.mutate({ connectionId })}
        >
          <p>Its forms, lists and actions are removed. Records, unsent work and settings stay.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
