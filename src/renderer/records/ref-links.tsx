import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Ref } from '../../domain/values.ts';
import type { EventView } from '../../engine/index.ts';
import { recordPath } from '../shell/paths.ts';

function refPath(connectionId: string, { id, collection, missing }: Ref): string | null {
  return collection && !missing ? recordPath({ connectionId, collectionId: collection, id }) : null;
}

/** An activity opens on the first record it links to, or by itself when it links to none. */
export function eventPath(event: EventView): string {
  return (
    event.links.map((ref) => refPath(event.connectionId, ref)).find(Boolean) ?? recordPath(event)
  );
}

interface RefLinksProps {
  readonly connectionId: string;
  readonly refs: readonly Ref[];
}

export function RefLinks({ connectionId, refs }: RefLinksProps): ReactNode {
  return refs.map((ref, index) => {
    const path = refPath(connectionId, ref);
    return (
      <Fragment key={ref.id}>
        {index > 0 && <span className="muted"> · </span>}
        {path ? (
          <Link className="link" to={path}>
            {ref.label}
          </Link>
        ) : (
          <span className="muted">{ref.label}</span>
        )}
      </Fragment>
    );
  });
}
