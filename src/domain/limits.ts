/** About thirty pages of prose. */
export const MAX_TEXT_LENGTH = 100_000;

/** Five times the largest collection Satchel is measured on. */
export const MAX_LISTED_ROWS = 5_000_000;
