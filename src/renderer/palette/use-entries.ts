import {
  ChartColumn,
  ChevronRight,
  Clock,
  CornerDownRight,
  FileText,
  ListFilter,
  Pin,
  Search,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { useNavigate } from 'react-router';
import type { Command } from '../../domain/commands.ts';
import type { RecordSummary, SearchHit } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { eventPath } from '../records/ref-links.tsx';
import { collectionPath, recordPath, savedPath } from '../shell/paths.ts';
import { matching } from './matching.ts';
import type { ReadyCommand } from './use-commands.ts';

const RECENT_SHOWN = 5;
const HITS_SHOWN = 8;

export interface Entry {
  readonly key: string;
  readonly label: string;
  readonly icon: LucideIcon;
  readonly detail?: string;
  readonly also?: string;
  readonly command?: Command;
  readonly run: () => void;
}

interface Entries {
  /** What is known at once comes first, so that late search results move nothing above them. */
  readonly groups: readonly { readonly title: string; readonly entries: readonly Entry[] }[];
  /** How many entries stand before the search results. */
  readonly settled: number;
  readonly isSearching: boolean;
  readonly error: Error | null;
}

export function useEntries(commands: readonly ReadyCommand[], text: string): Entries {
  const navigate = useNavigate();
  const hasText = text.trim() !== '';
  const bookmarks = useRead('listBookmarks');
  const connections = useRead('listConnections').data ?? [];
  const saved = useRead('listSavedQueries').data ?? [];
  const options = { enabled: hasText, keepPrevious: hasText };
  const search = useRead('search', { text, limit: HITS_SHOWN }, options);

  const place = (path: string, label: string, icon: LucideIcon, detail?: string): Entry => ({
    key: path,
    label,
    icon,
    detail,
    run: () => void navigate(path),
  });
  const ofRecord = (record: RecordSummary, icon: LucideIcon): Entry =>
    place(recordPath(record), record.title, icon, `${record.singular} · ${record.connectionName}`);
  const ofHit = (hit: SearchHit): Entry => {
    const entry = ofRecord(hit, FileText);
    if (!hit.event) return entry;
    const label = [hit.title, ...hit.event.links.map((link) => link.label)].join(' · ');
    return { ...place(eventPath(hit.event), label, FileText, entry.detail), key: entry.key };
  };
  const ofCommand = (command: ReadyCommand): Entry => ({
    ...command,
    key: command.id,
    icon: command.menu === 'Go' ? CornerDownRight : ChevronRight,
    command,
  });

  const { pinned = [], recent = [] } = bookmarks.data ?? {};
  const unpinned = recent.filter(({ ref }) => !pinned.some((pin) => pin.ref === ref));
  const listed = commands.filter(({ id }) => id !== 'palette');
  const places = [
    ...listed.filter(({ menu }) => menu === 'Go').map(ofCommand),
    ...saved.map((it) =>
      place(
        savedPath(it),
        it.name,
        it.kind === 'view' ? ListFilter : ChartColumn,
        `Saved ${it.kind}`,
      ),
    ),
    ...connections.flatMap(({ name, collections }) =>
      collections
        .filter(({ mirrored }) => mirrored)
        .map((it) => ({ ...place(collectionPath(it), it.title, Table2, name), also: name })),
    ),
  ];
  const records = (list: readonly RecordSummary[], icon: LucideIcon): Entry[] =>
    matching(
      list.map((record) => ofRecord(record, icon)),
      text,
    );
  const known = [
    { title: 'Pinned', entries: records(pinned, Pin) },
    { title: 'Recent', entries: records(unpinned, Clock).slice(0, RECENT_SHOWN) },
    {
      title: 'Commands',
      entries: matching(listed.filter(({ menu }) => menu !== 'Go').map(ofCommand), text),
    },
    { title: 'Go to', entries: matching(places, text) },
  ];
  const keys = known.flatMap(({ entries }) => entries.map(({ key }) => key));
  const hits = (search.data ?? []).map(ofHit).filter(({ key }) => !keys.includes(key));
  const searchPath = `/search?${new URLSearchParams({ text }).toString()}`;
  const found = hasText ? [...hits, place(searchPath, `Search for “${text.trim()}”`, Search)] : [];
  return {
    groups: [...known, { title: 'Records', entries: found }].filter(
      ({ entries }) => entries.length > 0,
    ),
    settled: keys.length,
    isSearching: hasText && (search.isPending || search.isPlaceholderData),
    error: search.error ?? bookmarks.error,
  };
}
