import type { Finding, Outcome } from '../../domain/checkup.ts';
import type { Collection } from '../../domain/collections.ts';
import { causeOf, evidenceOf, failsOneCheck } from './causes.ts';
import type { Sample } from './check.ts';

type More = Omit<Finding, 'outcome' | 'found'>;

const finding =
  (outcome: Outcome) =>
  (found: string, more: More = {}): Finding => ({ outcome, found, ...more });

export const passed = finding('passed');
export const noted = finding('noted');
export const unsettled = finding('unsettled');
export const failed = finding('failed');

export const TOO_FEW = unsettled('The account has too few records to tell.');

/** Collections of one kind are read by the same routes. The words are fixed, and name nothing. */
function kindOf({ historyOf, auxiliary, event }: Collection): string {
  if (historyOf) return 'history';
  return auxiliary && event ? event.kind : 'records';
}

/** The largest few of each kind. */
export function fewOf(samples: readonly Sample[], perKind = 1): Sample[] {
  const sizeOf = ({ total, ids }: Sample): number => total ?? ids.length;
  const largestFirst = samples.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const kinds = [...new Set(samples.map(({ collection }) => kindOf(collection)))];
  return kinds.flatMap((kind) =>
    largestFirst.filter(({ collection }) => kindOf(collection) === kind).slice(0, perKind),
  );
}

/** The finding, with the collection that it is about. */
export function about(collection: Collection, found: Finding): Finding {
  if (found.outcome === 'passed' || found.outcome === 'unsettled') return found;
  const evidence = found.evidence ?? [found.found];
  return {
    ...found,
    details: found.details?.map((each) => `${collection.title}: ${each}`) ?? [collection.title],
    evidence: evidence.map((each) => `${kindOf(collection)}: ${each}`),
  };
}

/** One finding for several collections. One that settles the matter outweighs those that cannot. */
export function combined(findings: readonly Finding[]): Finding {
  const [first, ...rest] =
    (['failed', 'noted', 'passed', 'unsettled'] as const)
      .map((wanted) => findings.filter(({ outcome }) => outcome === wanted))
      .find(({ length }) => length > 0) ?? [];
  if (!first) return TOO_FEW;
  const all = (key: 'details' | 'evidence'): string[] => [
    ...new Set([first, ...rest].flatMap((each) => each[key] ?? [])),
  ];
  return { ...first, details: all('details'), evidence: all('evidence') };
}

/** Tests each sample in turn. A request that fails for one collection fails only its test. */
export async function overEach(
  samples: readonly Sample[],
  test: (sample: Sample) => Finding | Promise<Finding>,
): Promise<Finding> {
  const findings: Finding[] = [];
  for (const sample of samples) {
    try {
      findings.push(about(sample.collection, await test(sample)));
    } catch (error) {
      if (!failsOneCheck(error)) throw error;
      const more = { details: [error.message], evidence: evidenceOf(error) };
      findings.push(about(sample.collection, failed(causeOf(error).found, more)));
    }
  }
  return combined(findings);
}
