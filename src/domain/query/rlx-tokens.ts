import { SatchelError } from '../errors.ts';

const MAX_RLX_LENGTH = 100_000;

export interface Place {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Place {
  readonly kind: 'word' | 'string' | 'number' | 'symbol' | 'end';
  /** A string's text has its quotes and escapes taken off. */
  readonly text: string;
}

export class RlxError extends SatchelError {
  readonly start: number;
  readonly end: number;

  constructor(cause: string, { start, end }: Place) {
    super('invalid-input', `At character ${start + 1}: ${cause}`);
    this.start = start;
    this.end = end;
  }
}

/** A word, a string, a number or a symbol. */
const TOKEN =
  /([\p{L}_$][\p{L}\p{M}\p{N}_]*)|"((?:[^"\\]|\\.)*)"|([+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?)|([<>!]=|[=<>(),]|:string\[\])|\s+/isuy;
const KINDS = ['word', 'string', 'number', 'symbol'] as const;

function tokenize(text: string): Token[] {
  if (text.length > MAX_RLX_LENGTH) {
    const place = { start: MAX_RLX_LENGTH, end: text.length };
    throw new RlxError(
      `A filter can have at most ${MAX_RLX_LENGTH.toLocaleString('en')} characters.`,
      place,
    );
  }
  const pattern = new RegExp(TOKEN);
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; start = pattern.lastIndex) {
    const match = pattern.exec(text);
    if (!match) throw strayCharacter(text, start);
    for (const [index, kind] of KINDS.entries()) {
      const found = match[index + 1]?.replace(/\\(["\\])/g, '$1');
      if (found !== undefined) tokens.push({ kind, text: found, start, end: pattern.lastIndex });
    }
  }
  return tokens;
}

function strayCharacter(text: string, start: number): RlxError {
  const [character = ''] = text.slice(start, start + 2);
  if (character === '"')
    return new RlxError('This quote is never closed.', { start, end: text.length });
  const hint = /['‘’“”]/.test(character) ? ' Put text in straight double quotes.' : '';
  return new RlxError(`${character} has no meaning here.${hint}`, {
    start,
    end: start + character.length,
  });
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export interface Tokens {
  peek(ahead?: number): Token;
  next(): Token;
  /** Takes these words or symbols, in any case, if all of them come next. */
  take(phrase: string): boolean;
  expect(phrase: string): void;
  unexpected(wanted: string): RlxError;
  /** From a token up to the last one taken. */
  since(first: Token): Place;
}

export function readTokens(text: string): Tokens {
  const list = tokenize(text);
  const end: Token = { kind: 'end', text: '', start: text.length, end: text.length };
  let position = 0;
  const tokens: Tokens = {
    peek: (ahead = 0) => list[position + ahead] ?? end,
    next: () => list[position++] ?? end,
    take(phrase) {
      const words = phrase.toLowerCase().split(' ');
      const comes = words.every((word, ahead) => {
        const token = tokens.peek(ahead);
        return token.kind !== 'string' && token.text.toLowerCase() === word;
      });
      if (comes) position += words.length;
      return comes;
    },
    expect(phrase) {
      if (!tokens.take(phrase)) throw tokens.unexpected(`"${phrase}"`);
    },
    unexpected(wanted) {
      const token = tokens.peek();
      const found = token.kind === 'end' ? 'the filter ends' : `found "${token.text}"`;
      return new RlxError(`Expected ${wanted}, but ${found}.`, token);
    },
    since: ({ start }) => ({ start, end: tokens.peek(-1).end }),
  };
  return tokens;
}

/** Gives whatever `work` refuses a place in the text. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SatchelError ? new RlxError(error.message, place) : error;
  }
}
