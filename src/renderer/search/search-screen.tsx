import { Search } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { counted } from '../../domain/wording.ts';
import type { Segment } from '../../domain/search/segments.ts';
import type { SearchHit } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { formatDate } from '../format/time.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { eventPath } from '../records/ref-links.tsx';
import { recordPath } from '../shell/paths.ts';
import { moveAmongRows } from '../ui/arrow-keys.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { NoHits } from './no-hits.tsx';
import { ScopeSelect, type SearchScope } from './scope-select.tsx';
import './search.css';
import { SyntaxHint } from './syntax-hint.tsx';

const HITS_SHOWN = 50;

function pathOf(hit: SearchHit): string {
  return hit.event ? eventPath(hit.event) : recordPath(hit);
}

export function SearchScreen(): ReactNode {
  // The address keeps the search for Back. It updates too late to hold the text being typed.
  const [params, setParams] = useSearchParams();
  const [text, setText] = useState(params.get('text') ?? '');
  const [connectionId, collectionId] = [params.get('connectionId'), params.get('collectionId')];
  const scope = connectionId ? { connectionId, ...(collectionId && { collectionId }) } : null;
  const searchFor = (newText: string, newScope: SearchScope | null): void => {
    setText(newText);
    setParams({ text: newText, ...newScope }, { replace: true });
  };

  const hasText = text.trim() !== '';
  const query = useRead(
    'search',
    { text, limit: HITS_SHOWN, ...scope },
    { enabled: hasText, keepPrevious: hasText },
  );
  const navigate = useNavigate();
  const openBest = async (): Promise<void> => {
    const best = hasText && (await query.refetch({ cancelRefetch: false })).data?.[0];
    if (best) await navigate(pathOf(best));
  };
  const input = useRef<HTMLInputElement>(null);
  useShortcut('/', () => input.current?.select());

  return (
    <Page
      title="Search"
      actions={<ScopeSelect value={scope} onChange={(chosen) => searchFor(text, chosen)} />}
    >
      <div className="search" onKeyDown={moveAmongRows}>
        <label className="search-box">
          <Search />
          <input
            ref={input}
            type="search"
            aria-label="Search"
            placeholder="Search names, emails, phone numbers and notes"
            value={text}
            onChange={(event) => searchFor(event.target.value, scope)}
            onKeyDown={(event) => {
              if (event.key === 'Enter' && !event.nativeEvent.isComposing) void openBest();
            }}
            maxLength={1000}
            spellCheck={false}
            autoFocus
            data-row
          />
        </label>
        {hasText ? (
          <Loaded query={query}>
            {(hits) =>
              hits.length > 0 ? (
                <Hits hits={hits} />
              ) : (
                <NoHits
                  text={text}
                  scope={scope}
                  onSearch={(...search) => {
                    searchFor(...search);
                    input.current?.focus();
                  }}
                />
              )
            }
          </Loaded>
        ) : (
          <EmptyState icon={Search} title="Find any record as you type">
            Search works offline. Use the arrow keys to pick a result, and Enter to open it.
          </EmptyState>
        )}
        <SyntaxHint />
      </div>
    </Page>
  );
}

function Hits({ hits }: { readonly hits: readonly SearchHit[] }): ReactNode {
  const namesConnection = (useRead('listConnections').data?.length ?? 0) > 1;
  return (
    <div className="search-results">
      <p className="search-count" aria-live="polite">
        {hits.length < HITS_SHOWN
          ? counted(hits.length, 'result')
          : `The best ${HITS_SHOWN} results. Keep typing to narrow them.`}
      </p>
      <ul aria-label="Results">
        {hits.map((hit) => (
          <li key={hit.ref}>
            <Link to={pathOf(hit)} className="search-hit" data-row draggable={false}>
              <Avatar name={hit.title} />
              <span className="search-text">
                <span className="truncate">
                  <strong>
                    <Marked segments={hit.titleSegments} />
                  </strong>{' '}
                  {hit.event?.links.map(({ label }) => label).join(' · ')}
                </span>
                <span className="field-help truncate">
                  {hit.snippet ? (
                    <>
                      {hit.snippet.label}: <Marked segments={hit.snippet.segments} />
                    </>
                  ) : (
                    hit.detail
                  )}
                </span>
              </span>
              <PendingMark pending={hit.pending} />
              <span className="field-help">
                {hit.event?.at ? formatDate(hit.event.at) : hit.singular}
                {namesConnection && ` · ${hit.connectionName}`}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Marked({ segments }: { readonly segments: readonly Segment[] }): ReactNode {
  return segments.map(({ text, match }, index) => (match ? <mark key={index}>{text}</mark> : text));
}
