import {
  ChartColumn,
  ChevronRight,
  ListFilter,
  Pin,
  Search,
  Send,
  Settings,
  Sun,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { NavLink } from 'react-router';
import type { ConnectionView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { HistoryButtons } from '../palette/buttons.tsx';
import { LeaveDemoButton } from '../session/leave-demo-button.tsx';
import { Badge } from '../ui/badge.tsx';
import { Logo } from '../ui/logo.tsx';
import { collectionPath, recordPath, savedPath } from './paths.ts';

/** Connections beyond this many rows start folded, so that each one's name is in view. */
const ROWS_UNFOLDED = 10;

function rowsOf(connections: readonly ConnectionView[]): number {
  return connections.flatMap(({ collections }) => collections).filter(({ mirrored }) => mirrored)
    .length;
}

interface SidebarProps {
  readonly connections: readonly ConnectionView[];
  readonly isDemo: boolean;
}

export function Sidebar({ connections, isDemo }: SidebarProps): ReactNode {
  const { waiting = 0, failed = 0 } = useRead('getStatus').data ?? {};
  return (
    <nav className="sidebar" aria-label="Main">
      <div className="sidebar-brand">
        <Logo size={24} />
        Satchel
        {isDemo && <Badge tone="accent">Demo</Badge>}
        <HistoryButtons />
      </div>
      <Item to="/today" icon={Sun} label="Today" />
      <Item to="/search" icon={Search} label="Search">
        <kbd aria-hidden>/</kbd>
      </Item>
      <Item to="/reports" icon={ChartColumn} label="Reports" />
      <div className="sidebar-collections">
        <Pinned />
        <SavedQueries title="Team lists" fromPacks />
        <SavedQueries title="Saved" />
        {connections.map((connection, index) => (
          <Collections
            key={connection.id}
            connection={connection}
            fits={index === 0 || rowsOf(connections.slice(0, index + 1)) <= ROWS_UNFOLDED}
          />
        ))}
      </div>
      <Item to="/outbox" icon={Send} label="Outbox">
        {waiting + failed > 0 && (
          <Badge tone={failed > 0 ? 'danger' : 'warning'}>{waiting + failed}</Badge>
        )}
      </Item>
      <Item to="/settings" icon={Settings} label="Settings" />
      {isDemo && (
        <div className="sidebar-demo">
          <span className="muted">This is made-up data.</span>
          <LeaveDemoButton />
        </div>
      )}
    </nav>
  );
}

function Pinned(): ReactNode {
  const pinned = useRead('listBookmarks').data?.pinned ?? [];
  if (pinned.length === 0) return null;
  return (
    <details className="sidebar-group" open>
      <summary className="sidebar-heading">
        Pinned
        <ChevronRight />
      </summary>
      {pinned.map((record) => (
        <Item key={record.ref} to={recordPath(record)} icon={Pin} label={record.title} />
      ))}
    </details>
  );
}

interface SavedQueriesProps {
  readonly title: string;
  readonly fromPacks?: true;
}

function SavedQueries({ title, fromPacks }: SavedQueriesProps): ReactNode {
  const all = (useRead('listSavedQueries').data ?? []).filter(
    (each) => each.isFromPack === fromPacks,
  );
  if (all.length === 0) return null;
  return (
    <details className="sidebar-group" open>
      <summary className="sidebar-heading">
        {title}
        <ChevronRight />
      </summary>
      {all.map((saved) => (
        <Item
          key={saved.id}
          to={savedPath(saved)}
          icon={saved.kind === 'view' ? ListFilter : ChartColumn}
          label={saved.name}
        >
          {saved.problem && <Badge tone="warning">Fix</Badge>}
        </Item>
      ))}
    </details>
  );
}

interface CollectionsProps {
  readonly connection: ConnectionView;
  readonly fits: boolean;
}

function Collections({ connection, fits }: CollectionsProps): ReactNode {
  const { id, name, collections } = connection;
  const storageKey = `unfolded:${id}`;
  const [isOpen, setOpen] = useState(
    () => (localStorage.getItem(storageKey) ?? String(fits)) === 'true',
  );
  return (
    <details
      className="sidebar-group"
      open={isOpen}
      onToggle={({ currentTarget: { open } }) => {
        if (open !== isOpen) localStorage.setItem(storageKey, String(open));
        setOpen(open);
      }}
    >
      <summary className="sidebar-heading">
        <span className="truncate">{name}</span>
        <ChevronRight />
      </summary>
      {collections
        .filter(({ mirrored }) => mirrored)
        .map((collection) => (
          <Item
            key={collection.collectionId}
            to={collectionPath(collection)}
            icon={Table2}
            label={collection.title}
          >
            <span className="sidebar-count">{collection.count.toLocaleString()}</span>
          </Item>
        ))}
    </details>
  );
}

interface ItemProps {
  readonly to: string;
  readonly icon: LucideIcon;
  readonly label: string;
  readonly children?: ReactNode;
}

function Item({ to, icon: Icon, label, children }: ItemProps): ReactNode {
  return (
    <NavLink to={to} className="sidebar-link" draggable={false}>
      <Icon />
      <span className="truncate">{label}</span>
      <span className="cluster push-end">{children}</span>
    </NavLink>
  );
}
