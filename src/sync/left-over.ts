import type { Entry } from '../domain/outbox.ts';
import { waitingHints } from '../store/journal/hints.ts';
import { openEntries } from '../store/journal/outbox.ts';
import { pullStateOf } from '../store/mirror/pull-states.ts';
import type { Store } from '../store/store.ts';
import { obstacleOf } from './outbox/dependencies.ts';
import { isUpload } from './outbox/entries.ts';
import { isWaiting } from './push/push.ts';

/** What a finished sync left undone that another try may cure. */
export function leftOver(store: Store, connectionId: string): 'pull' | 'push' | null {
  const passing = store
    .catalog()
    .of(connectionId)
    .some(({ key }) =>
      ['server-error', 'bad-reply'].includes(pullStateOf(store.mirror, key).problem?.code ?? ''),
    );
  if (passing) return 'pull';
  if (waitingHints(store.journal, connectionId).length > 0) return 'push';
  const entries = openEntries(store.journal, { connectionId });
  // The end of an upload brings the next one.
  const isUploading = entries.some((entry) => isUpload(entry) && entry.state === 'sending');
  const canGo = (entry: Entry): boolean =>
    isWaiting(entry) && !(isUploading && isUpload(entry)) && obstacleOf(store, entry) === null;
  return entries.some(canGo) ? 'push' : null;
}
