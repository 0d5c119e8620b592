import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { RecordAddress } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { PendingMark } from '../outbox/pending-mark.tsx';
import { recordPath } from '../shell/paths.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';

export function RelatedRecords({ address }: { readonly address: RecordAddress }): ReactNode {
  return (
    <Loaded query={useRead('getRelated', address)}>
      {(groups) =>
        groups.map(({ collectionId, title, via, total, records }) => (
          <Section
            key={`${collectionId}/${via}`}
            className="related"
            title={`Related ${title.toLowerCase()}`}
            count={total}
            action={<span className="field-help">by {via}</span>}
          >
            <ul>
              {records.map((record) => (
                <li key={record.id}>
                  <Link to={recordPath(record)} className="related-link">
                    <Avatar name={record.title} />
                    <span className="truncate">{record.title}</span>
                    <PendingMark pending={record.pending} />
                  </Link>
                </li>
              ))}
            </ul>
            {total > records.length && (
              <p className="field-help">and {(total - records.length).toLocaleString()} more</p>
            )}
          </Section>
        ))
      }
    </Loaded>
  );
}
