/** One test of one field. Operands are text, as a platform writes them: `"10"`, `"2026-3-9"`. */
export interface ShowCondition {
  readonly fieldId: string;
  readonly test:
    | 'blank'
    | 'equals'
    | 'contains'
    | 'starts'
    | 'ends'
    | 'below'
    | 'at-most'
    | 'above'
    | 'at-least'
    | 'between'
    | 'month'
    | 'has-any'
    | 'has-all'
    | 'is-me';
  readonly operands: readonly string[];
  readonly negated?: boolean;
}

export interface ShowRule {
  readonly match: 'all' | 'any';
  readonly conditions: readonly ShowCondition[];
}

/** How one of the collection's fields behaves on the form. */
export interface LoggingField {
  readonly id: string;
  readonly required?: boolean;
  /** Shown, and never entered. */
  readonly informational?: boolean;
  /** Set when it stands for a field of a linked record. `required` here is that record's own rule. */
  readonly linked?: {
    readonly collectionId: string;
    readonly fieldId: string;
    readonly required?: boolean;
  };
  readonly showWhen?: ShowRule;
}

/** How a report of one activity type is filled in. The type, time, person and links are the event's. */
export interface LoggingForm {
  readonly description?: string;
  readonly fields: readonly LoggingField[];
  /** The rule that the notes obey, if they have one. */
  readonly showNoteWhen?: ShowRule;
  /** A link field that names the scheduled activity which a report completes. */
  readonly completes: string;
  /** Reports are not sent. They wait for the user to enter them on the platform. */
  readonly held: boolean;
  /** Where to do that when the report links to no record. */
  readonly webUrl?: string;
}
