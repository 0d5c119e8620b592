import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { RecordAddress, RelatedGroup } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { recordPath } from '../shell/paths.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

/** A record can have a dozen groups, and a long one would push the others out of sight. */
const SHOWN_AT_FIRST = 8;

export function RelatedRecords({ address }: { readonly address: RecordAddress }): ReactNode {
  return (
    <Loaded query={useRead('getRelated', address)}>
      {(groups) =>
        groups.map((group) => (
          <Group key={`${address.id}/${group.collectionId}/${group.via}`} group={group} />
        ))
      }
    </Loaded>
  );
}

function Group({ group }: { readonly group: RelatedGroup }): ReactNode {
  const { title, via, total, records } = group;
  const [showsAll, setShowsAll] = useState(false);
  const isLong = records.length > SHOWN_AT_FIRST;
  const shown = showsAll ? records : records.slice(0, SHOWN_AT_FIRST);
  return (
    <Section
      className="related"
      title={`Related ${title.toLowerCase()}`}
      count={total}
      action={<span className="field-help">by {via}</span>}
    >
      <ul>
        {shown.map((record) => (
          <li key={record.id}>
            <Link to={recordPath(record)} className="related-link">
              <Avatar name={record.title} />
              <span className="truncate">{record.title}</span>
              <PendingMark pending={record.pending} />
            </Link>
          </li>
        ))}
      </ul>
      {showsAll && total > records.length && (
        <p className="field-help">and {(total - records.length).toLocaleString()} more</p>
      )}
      {isLong && (
        <Button variant="quiet" size="small" onPress={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : 'Show more'}
        </Button>
      )}
    </Section>
  );
}
