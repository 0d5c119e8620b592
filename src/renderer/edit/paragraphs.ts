import type { Field } from '../../domain/fields.ts';
import { plainText, textToHtml } from '../../domain/plain-text.ts';

const HTML: Field = { id: '', name: '', label: '', type: 'html' };
const BLOCK_TAG = /<(\/?)(?:p|div|ul|ol|table|blockquote|pre|h[1-6])\b[^<>]*>/gi;
const BLANK_LINE = /\n\s*\n/g;

interface Block {
  readonly html: string;
  readonly text: string;
}

/** The outermost blocks and what lies between them. Joined, they are `html` again. */
function blocksOf(html: string): Block[] {
  const cuts = [0];
  let depth = 0;
  for (const { 0: tag, 1: closes, index } of html.matchAll(BLOCK_TAG)) {
    if (!closes && depth === 0) cuts.push(index);
    depth = Math.max(0, depth + (closes ? -1 : 1));
    if (closes && depth === 0) cuts.push(index + tag.length);
  }
  return cuts
    .map((start, index) => html.slice(start, cuts[index + 1]))
    .map((part) => ({ html: part, text: plainText(HTML, part).replace(BLANK_LINE, '\n') }));
}

export function paragraphsOf(html: string): string {
  return blocksOf(html)
    .flatMap(({ text }) => text || [])
    .join('\n\n');
}

/** Paragraphs that still read the same keep their markup, as do blocks with no text to edit. */
export function withParagraphs(html: string, typed: string): string {
  if (typed.trim() === paragraphsOf(html)) return html;
  if (typed.trim() === '') return '';
  const unused = blocksOf(html);
  const result: string[] = [];
  const keepTextless = (end: number): void => {
    for (const block of unused.slice(0, end).filter(({ text }) => text === '')) {
      result.push(block.html);
      unused.splice(unused.indexOf(block), 1);
    }
  };
  for (const paragraph of typed.trim().split(BLANK_LINE)) {
    const same = unused.find(({ text }) => text === paragraph.trim());
    keepTextless(same ? unused.indexOf(same) : unused.findIndex(({ text }) => text !== '') + 1);
    result.push(same?.html ?? textToHtml(paragraph));
    if (same) unused.splice(unused.indexOf(same), 1);
  }
  keepTextless(unused.length);
  return result.join('');
}
