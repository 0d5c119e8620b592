import project from '../../../../package.json' with { type: 'json' };
import {
  OUTCOME_LABELS,
  summaryOf,
  withOutcome,
  WORST_FIRST,
  type Checkup,
} from '../../../domain/checkup.ts';
import { counted } from '../../../domain/wording.ts';

const EVIDENCE_SAVED = 20;

/** Plain text, so that anyone can read it before sending it. It never takes a finding's `details`. */
export function pageOf(checkup: Checkup, platformTitle: string): string {
  const checks = withOutcome(checkup, ...WORST_FIRST).flatMap(
    ({ id, title, outcome, found, meaning, advice, evidence = [] }) => [
      '',
      `${OUTCOME_LABELS[outcome]}: ${title} [${id}]`,
      ...[found, meaning, advice].flatMap((line) => (line ? `  ${line}` : [])),
      ...evidence.slice(0, EVIDENCE_SAVED).map((line) => `  - ${line}`),
    ],
  );
  return [
    `Check of a ${platformTitle} connection`,
    `Satchel ${project.version} on ${process.platform}, ${counted(checkup.requests, 'request')}`,
    'This page holds no secrets, addresses, names or values. It is safe to send.',
    '',
    summaryOf(checkup),
    ...checks,
    '',
  ].join('\n');
}
