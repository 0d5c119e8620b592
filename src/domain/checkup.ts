import { counted } from './wording.ts';

/** `noted`: the platform differs, and Satchel copes. `unsettled`: there was too little to go on. */
export type Outcome = 'passed' | 'noted' | 'unsettled' | 'failed';

/** All but `details` goes on the saved page, so it holds only Satchel's own words and numbers. */
export interface Finding {
  readonly outcome: Outcome;
  readonly found: string;
  /** What a failure means for the user. */
  readonly meaning?: string;
  readonly advice?: string;
  /** Names and the platform's own words. They are shown, and never saved. */
  readonly details?: readonly string[];
  /** Codes and outlines of replies, for developers. They are saved, and never on screen. */
  readonly evidence?: readonly string[];
}

export interface CheckResult extends Finding {
  readonly id: string;
  readonly title: string;
}

/** One run of every check on one connection. */
export interface Checkup {
  readonly checks: readonly CheckResult[];
  readonly requests: number;
}

export interface CheckupProgress extends Checkup {
  /** The title of the check under way. */
  readonly current: string;
  /** From 0 to 1. */
  readonly share: number;
}

export const OUTCOME_LABELS: Readonly<Record<Outcome, string>> = {
  failed: 'Failed',
  unsettled: 'Not settled',
  noted: 'Note',
  passed: 'Passed',
};

export const WORST_FIRST: readonly Outcome[] = ['failed', 'unsettled', 'noted', 'passed'];

const DETAILS_SHOWN = 5;

export function withOutcome({ checks }: Checkup, ...outcomes: Outcome[]): CheckResult[] {
  return outcomes.flatMap((wanted) => checks.filter(({ outcome }) => outcome === wanted));
}

export function summaryOf(checkup: Checkup): string {
  const failed = withOutcome(checkup, 'failed').length;
  const unsettled = withOutcome(checkup, 'unsettled').length;
  const passed = withOutcome(checkup, 'noted', 'passed').length;
  if (failed + unsettled === 0) return `All ${passed} checks passed.`;
  const parts = [
    failed > 0 && `${counted(failed, 'check')} failed`,
    passed > 0 && `${failed > 0 ? passed : counted(passed, 'check')} passed`,
    unsettled > 0 && `${unsettled} could not be settled`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

export function shownDetails({ details = [] }: Finding): readonly string[] {
  const more = details.length - DETAILS_SHOWN;
  return more > 1 ? [...details.slice(0, DETAILS_SHOWN), `and ${more} more`] : details;
}
