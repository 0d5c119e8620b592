/** A piece of plain text, never markup. A list of them, joined, is the text as it was written. */
export interface Segment {
  readonly text: string;
  readonly match: boolean;
}
