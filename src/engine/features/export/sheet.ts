/** A day, or a time on the user's own clock: `2027-04-10` or `2027-04-10 14:30:00`. */
export interface Moment {
  readonly local: string;
}

export type Cell = string | number | boolean | Moment | null;
export type Row = readonly Cell[];

/** What is exported, in no particular format. */
export interface Sheet {
  readonly title: string;
  readonly headings: readonly string[];
  readonly total: number;
  readonly rows: Iterable<Row>;
}

/** The same, with rows that come only as fast as the file takes them. */
export type PacedSheet = Omit<Sheet, 'rows'> & { readonly rows: AsyncIterable<Row> };
