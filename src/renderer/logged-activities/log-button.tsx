import { NotebookPen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RecordSummary } from '../../engine/index.ts';
import { useQueries } from '@tanstack/react-query';
import { readOptions, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { useLogDialog } from './use-log-dialog.ts';
import './log.css';

/** Shown where something can be logged. One per screen: it also answers the L key. */
export function LogButton({ record }: { readonly record?: RecordSummary }): ReactNode {
  const open = useLogDialog();
  const connections = (useRead('listConnections').data ?? []).filter(
    ({ id, collections }) =>
      !record ||
      (id === record.connectionId &&
        collections.some(({ collectionId }) => collectionId === record.collectionId)),
  );
  const offers = useQueries({
    queries: connections.map(({ id }) => readOptions('getLogging', { connectionId: id })),
  });
  const actions = connections
    .filter((_, index) => offers[index]?.data?.collections.length)
    .map(({ id, name }) => ({
      label: name,
      run: () => open({ action: 'log', connectionId: id, record }),
    }));
  const [first, second] = actions;
  useShortcut('l', () => first?.run(), first !== undefined);
  if (!first) return null;
  const button = (
    <Button icon={NotebookPen} onPress={second ? undefined : first.run}>
      <span className="log-label">Log activity</span>
      <kbd aria-hidden>L</kbd>
    </Button>
  );
  return second ? <Menu actions={actions}>{button}</Menu> : button;
}
