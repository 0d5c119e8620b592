import {
  ChartColumn,
  ChevronRight,
  Ellipsis,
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
import { Button } from 'react-aria-components';
import { NavLink, useLocation, useNavigate } from 'react-router';
import type { ConnectionView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { HistoryButtons } from '../palette/buttons.tsx';
import { LeaveDemoButton } from '../session/leave-demo-button.tsx';
import { Badge } from '../ui/badge.tsx';
import { LONG_LIST } from '../ui/list-search.tsx';
import { Logo } from '../ui/logo.tsx';
import { Picker } from '../ui/picker.tsx';
import { collectionPath, recordPath, savedPath } from './paths.ts';

/** Connections beyond this many rows start folded, so that each one's name is in view. */
const ROWS_UNFOLDED = 10;

/** What a long list keeps in view where the platform calls few collections built in. */
const LEAST_LISTED = 8;

/** A long list keeps the built-in collections that have records, and the one with activities. */
function listedCollections({
  collections,
  mapping,
}: ConnectionView): ConnectionView['collections'] {
  const kept = collections.filter(({ mirrored }) => mirrored);
  if (kept.length <= LONG_LIST) return kept;
  return kept.filter(
    ({ collectionId, builtIn, count }, index) =>
      index < LEAST_LISTED || (builtIn && count > 0) || collectionId === mapping?.collectionId,
  );
}

function rowsOf(connections: readonly ConnectionView[]): number {
  return connections.flatMap(listedCollections).length;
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
  const { id, name } = connection;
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
      <CollectionItems connection={connection} />
    </details>
  );
}

function CollectionItems({ connection }: Pick<CollectionsProps, 'connection'>): ReactNode {
  const navigate = useNavigate();
  const { pathname } = useLocation();
  const kept = connection.collections.filter(({ mirrored }) => mirrored);
  const usual = listedCollections(connection);
  const listed = kept.filter((each) => usual.includes(each) || pathname === collectionPath(each));
  const options = kept.map((each) => ({
    id: collectionPath(each),
    label: each.title,
    group: listed.includes(each) ? 'In the sidebar' : 'More collections',
  }));
  return (
    <>
      {listed.map((collection) => (
        <Item
          key={collection.collectionId}
          to={collectionPath(collection)}
          icon={Table2}
          label={collection.title}
        >
          <span className="sidebar-count">{collection.count.toLocaleString()}</span>
        </Item>
      ))}
      {listed.length < kept.length && (
        <Picker
          label="Find a collection"
          options={options.toSorted((a, b) => b.group.localeCompare(a.group))}
          onPick={({ id }) => void navigate(id)}
        >
          <Button className="sidebar-link sidebar-more">
            <Ellipsis />
            {kept.length - listed.length} more
          </Button>
        </Picker>
      )}
    </>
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
