import { availableParallelism, cpus, totalmem, type } from 'node:os';
import type { Row } from './benchmark.ts';

const HEADINGS = ['Work', 'Satchel', 'Baseline', 'Result', 'Target', 'Verdict'];

export function hardware(): string {
  const processor = `${cpus()[0]?.model.trim() ?? 'Unknown processor'}, ${availableParallelism()} cores`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB of memory`;
  return `${processor}, ${memory}, ${type()} ${process.arch}, Node ${process.versions.node}`;
}

export function markdownTable(rows: readonly Row[]): string {
  const lines = rows.map(({ work, satchel, baseline, result, target, met }) => {
    const verdict = met === null ? '' : met ? 'Met' : '**Missed**';
    return [work, satchel, baseline, result, target, verdict];
  });
  return [HEADINGS, HEADINGS.map(() => '---'), ...lines]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}
