import { readFileSync, statSync } from 'node:fs';
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  visit,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { z } from 'zod';
import { MEGABYTE } from '../../domain/documents.ts';
import { invalidInput, SatchelError, systemCode } from '../../domain/errors.ts';

/** The most that one file, or stdin, may hold. */
export const MAX_SAVED_BYTES = MEGABYTE;

/** Far deeper than any real file goes, and far less than would overflow the parser's stack. */
const MAX_DEPTH = 64;

type Path = readonly PropertyKey[];

export interface SavedJson<T> {
  readonly value: T;
  /** For a mistake that only the caller can see. It names the file and the line of `path`. */
  mistakeAt(path: Path, cause: string): SatchelError;
}

const SYNTAX: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON. Names and text need straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a name in double quotes should come here',
  ValueExpected: 'a value should come here',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the end',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfNumber: 'a number is cut short',
  InvalidUnicode: '\\u needs four hex digits',
  InvalidEscapeCharacter: 'a backslash in text must be doubled, as in "C:\\\\Packs"',
  InvalidCharacter: 'text cannot hold a tab or another control character',
};

function mistake(file: string, textBefore: string, cause: string): SatchelError {
  const line = textBefore.split(/\r\n|\r|\n/).length;
  return invalidInput(`${file}, line ${line}: ${cause.replace(/\.$/, '')}.`);
}

/** JSON starts with an ASCII character, so a zero among the first two bytes means UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8';
}

function checkSize(file: string, bytes: number): void {
  if (bytes > MAX_SAVED_BYTES) throw invalidInput(`${file} is too large. The limit is 1 MB.`);
}

function checkDepth(file: string, text: string): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > MAX_DEPTH)
      throw mistake(file, text.slice(0, offset), `it is nested more than ${MAX_DEPTH} levels deep`);
  };
  const leave = (): void => void depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

/** UTF-8 or UTF-16, with or without a byte-order mark. */
export function savedText(file: string, bytes: Uint8Array): string {
  checkSize(file, bytes.length);
  const encoding = encodingOf(bytes);
  const cause = 'this is neither UTF-8 nor UTF-16. Save the file as UTF-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [readable = ''] = new TextDecoder(encoding).decode(bytes).split('\uFFFD');
    throw mistake(file, readable, cause);
  }
  if (text.includes('\0')) throw mistake(file, text.slice(0, text.indexOf('\0')), cause);
  return text.replace(/^\uFEFF+/, '');
}

function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of children) {
    const key = type === 'object' ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) return key;
    seen.add(key?.value);
    const deeper = repeatedKey(child);
    if (deeper) return deeper;
  }
  return undefined;
}

/** A missing key is reported where its object starts. */
function nearestNode(root: Node, path: Path): Node {
  const steps = path.map((step) => (typeof step === 'number' ? step : String(step)));
  return findNodeAtLocation(root, steps) ?? nearestNode(root, path.slice(0, -1));
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text, in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'names and values in { }',
  record: 'names and values in { }',
};

/** For the mistakes that a schema has no words of its own for. */
function plainCause(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    return issue.input === undefined
      ? 'missing'
      : `takes ${KINDS[issue.expected] ?? issue.expected}`;
  }
  if (issue.code === 'invalid_value') return `takes one of: ${issue.values.join(', ')}`;
  if (issue.code === 'invalid_key') return issue.issues[0]?.message;
  const isEmpty = issue.code === 'too_small' && issue.origin !== 'number' && issue.minimum === 1;
  return isEmpty ? 'cannot be empty' : undefined;
}

function syntaxCause(text: string, { error, offset }: ParseError): string {
  const code = printParseErrorCode(error);
  if (code === 'InvalidSymbol' && /[\p{Zs}\p{Cf}]/u.test(text.charAt(offset)))
    return 'there is an invisible character, such as a no-break space. Type the spaces again';
  return SYNTAX[code] ?? 'this is not JSON';
}

function explain(issue: z.core.$ZodIssue, given: unknown): [Path, string] {
  const { path, message } = issue;
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    return [[...path, key], `"${key}" is not a known key here`];
  }
  const isQuoted = typeof given === 'string' && /^(\d+|true|false)$/.test(given);
  const wantsBare = isQuoted && /number|true or false/.test(message);
  const cause = wantsBare ? `${message}, without quotes` : message;
  return [path, path.length > 0 ? `${path.map(String).join('.')}: ${cause}` : cause];
}

/** Reads JSON as people save it. Unknown keys are mistakes where `schema` is a strict object. */
export function parseSavedJson<T>(
  file: string,
  bytes: Uint8Array,
  schema: z.ZodType<T>,
): SavedJson<T> {
  const text = savedText(file, bytes);
  checkDepth(file, text);
  const at = (offset: number, cause: string): SatchelError =>
    mistake(file, text.slice(0, offset), cause);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) throw at(error.offset, syntaxCause(text, error));
  if (!root) throw at(0, 'the file is empty');
  const repeated = repeatedKey(root);
  if (repeated) throw at(repeated.offset, `"${String(repeated.value)}" is given twice`);

  const mistakeAt = (path: Path, cause: string): SatchelError =>
    at(nearestNode(root, path).offset, cause);
  // The parser makes objects with no prototype. Cloning turns them into ordinary ones.
  const parsed = schema.safeParse(structuredClone(getNodeValue(root)), { error: plainCause });
  if (parsed.success) return { value: parsed.data, mistakeAt };
  // A misspelt key causes two issues, unknown and missing. The unknown one is the more helpful.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  throw issue ? mistakeAt(...explain(issue, nearestNode(root, issue.path).value)) : parsed.error;
}

const UNREADABLE: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'no permission',
};

/** Runs `read` on a file or folder that a person saved, and says why it failed. */
export function reading<T>(path: string, read: (path: string) => T): T {
  try {
    return read(path);
  } catch (cause) {
    const code = systemCode(cause) || 'unknown';
    const message = `${path} cannot be read: ${UNREADABLE[code] ?? code}.`;
    throw new SatchelError(code === 'ENOENT' ? 'not-found' : 'invalid-input', message, { cause });
  }
}

/** Looks before it reads, since a huge file takes long and a pipe or a device may never end. */
export function savedBytes(file: string): Uint8Array {
  const stats = reading(file, (path) => statSync(path));
  if (!stats.isFile() && !stats.isDirectory()) throw invalidInput(`${file} is not a plain file.`);
  checkSize(file, stats.size);
  return reading(file, (path) => readFileSync(path));
}
