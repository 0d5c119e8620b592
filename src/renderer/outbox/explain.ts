import type { EntryView } from '../../engine/index.ts';

/** Where an entry stands and what happens next, in plain words. */
export function explain(entry: EntryView): string {
  const { state, connectionName, waitingFor, candidates } = entry;
  switch (state) {
    case 'pending':
      return waitingFor
        ? `Saved on this computer. It goes after “${waitingFor}”.`
        : `Saved on this computer. It goes to ${connectionName} with the next sync.`;
    case 'sending':
      return `On its way to ${connectionName}.`;
    case 'unknown':
      return candidates
        ? `Did this reach ${connectionName}? Answer below, so that it is not sent twice.`
        : `${connectionName} did not confirm this. Satchel will look for it before sending it again.`;
    case 'conflict':
      return 'Nothing was overwritten. Choose what to keep.';
    case 'rejected':
      return 'Your work is kept. Correct it, try again or discard it.';
    case 'held':
      if (candidates) {
        return `${connectionName} has one that looks like this, but without proof Satchel keeps yours. If it is the same, what you typed here is given up.`;
      }
      return entry.sendingIsOff
        ? `Enter this one in ${connectionName} with its notes, and a sync will clear it.`
        : `Logged activities are sent to ${connectionName} now. Retry, unless you have entered this one there.`;
    case 'done':
      return `Sent to ${connectionName}.`;
  }
}
