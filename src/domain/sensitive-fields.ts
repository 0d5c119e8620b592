import type { Field, FieldType } from './fields.ts';
import { wordsOf } from './names.ts';

/** A tick, a date or a link says at most that there is such a number. */
const HOLDS_NO_NUMBER: readonly FieldType[] = [
  'boolean',
  'date',
  'datetime',
  'choice',
  'person',
  'link',
  'email',
  'phone',
  'money',
];

const NUMBER = '(number|num|no|nr|id)';
const SENSITIVE = [
  // National ids.
  'ssn|ssns|itin|nino|aadhaar|cpf|curp|bsn|pesel',
  'social security|social insurance|national insurance',
  `national (id|identity|identification)|government id|(tax|taxpayer) (id|identification|${NUMBER})`,
  `(sin|tin|ni|ss) ${NUMBER}|^(sin|tin|social)$`,
  `passport( ${NUMBER}|$)|(drivers?|driver s|driving) licen[cs]e( ${NUMBER}|$)`,
  // Secrets.
  'pin|pincode|pass ?(word|code|phrase)s?|pwd|passwd|security (code|answer)',
  '(api|secret|private) key|client secret|(access|api|auth) token',
  // Banks and cards.
  `iban|sort code|(routing|aba) ${NUMBER}|(bank|checking|savings) (account|acct|details|routing)`,
  `(credit|debit|payment|bank) card|(card|cc) (number|num|no|nr)|cvv|cvc`,
  // Alone, "Account Number" is usually a customer's number.
  '(deposit|payroll|ach) (account|acct|routing)',
].map((words) => new RegExp(`\\b(${words})\\b`));

/** Words that make it a fact about the number, or another kind of pin. */
const HARMLESS =
  /\b(map|location|lapel|drop|status|type|verified|required|expiry|expiration|expires|policy|fee|brand)\b/;

/** Whether a field seems to hold a national id, a PIN, a password, or a bank or card number. */
export function looksSensitive({
  name,
  label,
  type,
}: Pick<Field, 'name' | 'label' | 'type'>): boolean {
  if (HOLDS_NO_NUMBER.includes(type)) return false;
  return [label, name]
    .map((text) =>
      wordsOf(
        text
          .replaceAll('#', ' number ')
          .replace(/(?<=\b\p{L})\./gu, '')
          .replace(/\d+/g, ' '),
      ),
    )
    .some((words) => !HARMLESS.test(words) && SENSITIVE.some((pattern) => pattern.test(words)));
}
