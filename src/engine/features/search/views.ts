import type { Segment } from '../../../domain/search/segments.ts';
import type { EventView, RecordSummary } from '../records/views.ts';

export interface SearchHit extends RecordSummary {
  /** The title, with what matched flagged. */
  readonly titleSegments: readonly Segment[];
  /** The passage that matched, under its field's label. Null when the title says it all. */
  readonly snippet: { readonly label: string; readonly segments: readonly Segment[] } | null;
  /** A little of the record, to tell it from its namesakes. */
  readonly detail: string;
  /** Set when the hit is an activity or comment, which opens on a record it links to. */
  readonly event: EventView | null;
}
