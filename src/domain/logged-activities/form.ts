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

/** How one activity type is logged. The type, time, person and links are the event's. */
export interface LoggingForm {
  readonly description?: string;
  readonly fields: readonly LoggingField[];
  /** The rule that the notes obey, if they have one. */
  readonly showNoteWhen?: ShowRule;
  /** A link field that names the scheduled activity which this completes. */
  readonly completes: string;
  /** They are not sent. They wait for the user to enter them on the platform. */
  readonly held: boolean;
  /** Where to do that for one that links to no record. */
  readonly webUrl?: string;
  /** Fields that must hold a file while they are shown. Satchel cannot send one. */
  readonly filesNeeded?: readonly string[];
  /** They are sent as records of another collection, unless that mapping no longer fits. */
  readonly asRecord?: { readonly collectionId?: string; readonly misfit?: string };
}

/** The ids of the fields in which a collection's records hold logged activities. */
export interface DeliveredFields {
  readonly date?: string;
  readonly notes?: string;
  readonly type?: string;
  readonly person?: string;
  readonly marker?: string;
  readonly links: readonly string[];
  /** By the id of the form's field. */
  readonly answers: Readonly<Record<string, string>>;
}
