import { Download, Ellipsis, FileText, HardDriveDownload, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatSize } from '../../domain/documents.ts';
import type { DocumentView, RecordAddress } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { useWrite } from '../client/hooks.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { recordPath } from '../shell/paths.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Menu, type MenuAction } from '../ui/menu.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';

interface DocumentRowProps {
  readonly address: RecordAddress;
  readonly document: DocumentView;
  /** The collection of the documents that are records. */
  readonly heldIn: string | undefined;
}

export function DocumentRow({ address, document, heldIn }: DocumentRowProps): ReactNode {
  const { id, name, size, where, pending } = document;
  const target = { ...address, documentId: id };
  const toast = useToast();
  const toastOnError = useToastOnError();
  const keep = useWrite('keepDocument');
  const stopKeeping = useWrite('stopKeepingDocument');
  const save = useFileCall('saveDocument', () => toast(`Saved a copy of “${name}”.`));
  const saving: MenuAction = {
    label: 'Save a copy…',
    icon: Download,
    run: () => save.mutate({ ...target, suggestedName: name }, toastOnError),
  };
  const actions: readonly MenuAction[] = {
    unsent: [saving],
    remote: [
      {
        label: 'Keep offline',
        icon: HardDriveDownload,
        run: () => keep.mutate(target, toastOnError),
      },
      saving,
    ],
    kept: [
      saving,
      { label: 'Stop keeping', icon: X, run: () => stopKeeping.mutate(target, toastOnError) },
    ],
    sent: [],
    record: [],
  }[where];
  return (
    <li className="document-row">
      <FileText className="muted" />
      {where === 'record' && heldIn ? (
        <Link
          className="document-name link"
          to={recordPath({ ...address, collectionId: heldIn, id })}
        >
          {name}
        </Link>
      ) : (
        <span className="document-name">{name}</span>
      )}
      {size !== null && <span className="document-size field-help">{formatSize(size)}</span>}
      <PendingMark pending={pending} />
      {where === 'kept' && <Badge tone="accent">Kept offline</Badge>}
      {where === 'sent' && <Badge>Sent</Badge>}
      {actions.length > 0 && (
        <Menu actions={actions}>
          <Button
            variant="quiet"
            size="small"
            icon={Ellipsis}
            isPending={keep.isPending || save.isPending}
            aria-label={`Actions for ${name}`}
          />
        </Menu>
      )}
    </li>
  );
}
