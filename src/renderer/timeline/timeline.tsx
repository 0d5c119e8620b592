import { getLocalTimeZone } from '@internationalized/date';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { RotateCcwClock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { dayOf } from '../../domain/time.ts';
import type { RecordAddress, TimelineItem, TimelinePage } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { CommentBox } from '../comments/comment-box.tsx';
import { formatDay } from '../format/time.ts';
import { DraftList } from '../drafts/draft-list.tsx';
import { useDetails } from '../records/owed-details.tsx';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Segments } from '../ui/toggles.tsx';
import { useNow } from '../ui/use-now.ts';
import { TimelineEntry } from './timeline-entry.tsx';
import './timeline.css';

const FILTERS = [
  { id: 'all', label: 'All' },
  { id: 'scheduled', label: 'Scheduled' },
  { id: 'logged', label: 'Logged' },
  { id: 'task', label: 'Tasks' },
  { id: 'dated', label: 'Events' },
  { id: 'comment', label: 'Comments' },
  { id: 'change', label: 'Changes' },
] as const;

/** Newest day first. One that had no time at all has the day "". */
function byDay(items: readonly TimelineItem[]): [string, TimelineItem[]][] {
  const days = new Map<string, TimelineItem[]>();
  for (const item of items) {
    const day = item.at ? dayOf(item.at, getLocalTimeZone()) : '';
    days.set(day, [...(days.get(day) ?? []), item]);
  }
  return [...days].sort(([a], [b]) => b.localeCompare(a));
}

export function Timeline({ address }: { readonly address: RecordAddress }): ReactNode {
  const now = useNow();
  const [kind, setKind] = useState<(typeof FILTERS)[number]['id']>('all');
  const input = { ...address, kinds: kind === 'all' ? null : [kind] };
  const query = useInfiniteQuery({
    queryKey: ['getTimeline', input],
    queryFn: ({ pageParam }) => call('getTimeline', { ...input, before: pageParam }),
    initialPageParam: null as TimelinePage['next'],
    placeholderData: keepPreviousData,
    getNextPageParam: (page) => page.next,
  });
  const history = query.data?.pages.flatMap((page) => page.past) ?? [];
  useDetails(
    address.connectionId,
    history.filter((item) => item.kind !== 'change'),
  );
  const kinds = query.data?.pages[0]?.kinds ?? [];
  const filters = FILTERS.filter(({ id }) => id === 'all' || id === kind || kinds.includes(id));
  const list = (items: readonly TimelineItem[], isInDay = false): ReactNode => (
    <ol>
      {items.map((item) => (
        <TimelineEntry key={`${item.kind}/${item.id}`} {...{ item, now, isInDay }} on={address} />
      ))}
    </ol>
  );
  return (
    <section className="timeline" aria-label="Timeline" tabIndex={0}>
      <CommentBox key={address.id} address={address} />
      <DraftList recordId={address.id} />
      {(filters.length > 2 || kind !== 'all') && (
        <div className="timeline-filter">
          <Segments label="Show" options={filters} value={kind} onChange={setKind} />
        </div>
      )}
      <Loaded query={query}>
        {({ pages }) => {
          const upcoming = pages.flatMap((page) => page.upcoming);
          const past = pages.flatMap((page) => page.past);
          return upcoming.length + past.length === 0 ? (
            <EmptyState
              icon={RotateCcwClock}
              title={kind === 'all' ? 'Nothing on the timeline yet' : 'Nothing of this kind'}
            >
              Activities and changes to this record will show here.
            </EmptyState>
          ) : (
            <>
              {upcoming.length > 0 && <Section title="Upcoming">{list(upcoming)}</Section>}
              {past.length > 0 && (
                <Section title="History">
                  {byDay(past).map(([day, items]) => (
                    <div key={day}>
                      <h3 className="timeline-day">{day ? formatDay(day, now) : 'No date'}</h3>
                      {list(items, true)}
                    </div>
                  ))}
                </Section>
              )}
            </>
          );
        }}
      </Loaded>
      {query.hasNextPage && (
        <Button isPending={query.isFetchingNextPage} onPress={() => void query.fetchNextPage()}>
          Show older
        </Button>
      )}
    </section>
  );
}
