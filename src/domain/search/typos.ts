/** Folded alphabets: Latin, Cyrillic and Greek. */
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'абвгдежзиклмнопрстуфхцчшщъыьэюяіє',
  'αβγδεζηθικλμνξοπρστυφχψω',
];

/** Shorter words are one letter away from too much, and longer ones are not typed. */
export function mayBeMistyped(word: string): boolean {
  return /^\p{L}{3,30}$/u.test(word);
}

/** Every word that is one swapped, missing, wrong or extra letter away, in that order. */
export function oneLetterAway(word: string): string[] {
  const typed = Array.from(word);
  const alphabets = ALPHABETS.filter((letters) => typed.some((one) => letters.includes(one)));
  const letters = [...new Set([...Array.from(alphabets.join('')), ...typed])];
  const edit = (at: number, removed: number, added: string): string =>
    typed.toSpliced(at, removed, added).join('');
  const places = [...typed.keys()];
  const edits = new Set([
    ...places.map((at) =>
      edit(
        at,
        2,
        typed
          .slice(at, at + 2)
          .reverse()
          .join(''),
      ),
    ),
    ...[...places, typed.length].flatMap((at) => letters.map((letter) => edit(at, 0, letter))),
    ...places.flatMap((at) => letters.map((letter) => edit(at, 1, letter))),
    ...places.map((at) => edit(at, 1, '')),
  ]);
  edits.delete(word);
  return [...edits];
}
