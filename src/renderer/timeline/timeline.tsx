import { useInfiniteQuery } from '@tanstack/react-query';
import { RotateCcwClock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RecordAddress, TimelineItem, TimelinePage } from '../../engine/views.ts';
import { call } from '../client/bridge.ts';
import { CommentBox } from '../comments/comment-box.tsx';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { useNow } from '../ui/use-now.ts';
import { TimelineEntry } from './timeline-entry.tsx';
import './timeline.css';

export function Timeline({ address }: { readonly address: RecordAddress }): ReactNode {
  const now = useNow();
  const query = useInfiniteQuery({
    queryKey: ['getTimeline', address],
    queryFn: ({ pageParam }) => call('getTimeline', { ...address, before: pageParam }),
    initialPageParam: null as TimelinePage['next'],
    getNextPageParam: (page) => page.next,
  });
  const group = (title: string, items: readonly TimelineItem[]): ReactNode =>
    items.length > 0 && (
      <Section title={title}>
        <ol>
          {items.map((item) => (
            <TimelineEntry key={`${item.kind}/${item.id}`} item={item} on={address} now={now} />
          ))}
        </ol>
      </Section>
    );
  return (
    <section className="timeline" aria-label="Timeline" tabIndex={0}>
      <CommentBox key={address.id} address={address} />
      <Loaded query={query}>
        {({ pages }) => {
          const upcoming = pages.flatMap((page) => page.upcoming);
          const past = pages.flatMap((page) => page.past);
          return upcoming.length + past.length === 0 ? (
            <EmptyState icon={RotateCcwClock} title="Nothing on the timeline yet">
              Activities and changes to this record will show here.
            </EmptyState>
          ) : (
            <>
              {group('Upcoming', upcoming)}
              {group('History', past)}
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
