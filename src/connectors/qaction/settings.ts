import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import type { InputDeclaration } from '../../domain/connections.ts';
import { invalidInput } from '../../domain/errors.ts';
import type { Option } from '../../domain/fields.ts';
import { parseDeclarations, type Declaration } from './declarations.ts';
import { looseName } from './naming.ts';

export const SETTINGS: readonly InputDeclaration[] = [
  {
    key: 'types',
    label: 'Object types',
    help: 'With commas between, such as EntityCustomer, QPerson. Your QAction administrator knows them.',
  },
  ...[
    {
      key: 'user',
      label: 'Your name in QAction',
      help: 'Exactly as it stands in assignee fields. Today then shows only your activities.',
    },
    {
      key: 'fields',
      label: 'Declared fields',
      help: 'Such as Obligation.Amount: money(USD) required; Obligation.Customer: link(EntityCustomer). Other fields are worked out from the records.',
    },
    {
      key: 'modifiedField',
      label: 'Modified date field',
      help: 'With it, a sync asks only for recent changes.',
    },
    {
      key: 'criteria',
      label: 'Standing criterion',
      help: 'Only for a server that refuses an empty search. Give one that every record meets, such as createDate>=1900-01-01.',
    },
    {
      key: 'inboxFields',
      label: 'Inbox fields',
      help: 'Where a task keeps its title, due, note and link, such as title=taskName, due=deadline. Write none to leave the inbox out.',
    },
    {
      key: 'documentField',
      label: 'Document index field',
      help: "The index field that holds the id of a document's record, such as RelatedTo. To file by another value, write EntityCustomer.CustomerNo=CustomerNumber.",
    },
    {
      key: 'documentTitleField',
      label: 'Document title field',
      help: "The index field that takes a document's title. The default is title. Write none to send no title.",
    },
    {
      key: 'taskActions',
      label: 'Task actions',
      help: 'Only for tasks that list no actions of their own. Each is a label and its action ID, written Label=ID, with commas between.',
    },
    {
      key: 'taskEvents',
      label: 'Task events',
      help: 'Events to offer on a task, each a label and its name, such as Escalate=TaskEscalated.',
    },
    {
      key: 'recordEvents',
      label: 'Record events',
      help: 'Events to offer on a record, such as EntityCustomer.Inspect=InspectionRequested.',
    },
    {
      key: 'uploadEvents',
      label: 'Upload events',
      help: 'Events to offer when a file is attached, such as Send for review=DocumentReceived.',
    },
    {
      key: 'eventField',
      label: 'Event record field',
      help: 'The name under which an event carries the id of its record.',
    },
  ].map((setting) => ({ ...setting, optional: true })),
];

export interface QueryValue {
  readonly name: string;
  readonly value: unknown;
  readonly type?: 'DATE_RANGE';
}

export interface TypeSettings {
  readonly name: string;
  readonly declared: readonly Declaration[];
  /** Names that its modified date may have. */
  readonly modifiedFields: readonly string[];
  readonly criteria: readonly QueryValue[];
  /** The index field that names a document's record, by its id or by its field `source`. */
  readonly documentLink?: { readonly index: string; readonly source?: string };
  /** The index field that takes a document's title. */
  readonly documentTitle?: string;
  /** Events by their name in QAction. */
  readonly recordEvents: readonly Option[];
  readonly uploadEvents: readonly Option[];
}

export function splitList(text: string | undefined, separator: RegExp): string[] {
  return (text ?? '')
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** The entries that apply to `type`: those that begin with its name and a dot, or with no type. */
function entriesFor(type: string, types: readonly string[], entries: readonly string[]): string[] {
  return entries.flatMap((entry) => {
    const owner = types.find((name) => entry.startsWith(`${name}.`));
    if (owner) return owner === type ? [entry.slice(type.length + 1)] : [];
    const stranger = /^([^.:=>]+)\./.exec(entry)?.[1];
    if (!stranger) return [entry];
    throw invalidInput(`"${entry}" names ${stranger}, which is not among the object types.`);
  });
}

function parseCriterion(text: string): QueryValue {
  const [, since, from] = /^([^=>]+?)\s*>=\s*(\d{4}-\d\d-\d\d)$/.exec(text) ?? [];
  if (since) return { name: since, value: { from }, type: 'DATE_RANGE' };
  const [, name, value] = /^([^=<>]+?)\s*=\s*(.+)$/.exec(text) ?? [];
  if (name) return { name, value };
  throw invalidInput(
    `"${text}" is not a criterion. Write it like Status=ACTIVE or createDate>=1900-01-01.`,
  );
}

function parseDocumentLink(text: string): TypeSettings['documentLink'] {
  const [, index, source] = /^([^=]+?)(?:\s*=\s*([^=]+))?$/.exec(text) ?? [];
  if (index) return { index, source };
  throw invalidInput(
    `Cannot read "${text}" as a document index field. Write it like RelatedTo or CustomerNo=CustomerNumber.`,
  );
}

/** A label and a name, such as `Escalate=TaskEscalated`. A name alone is its own label. */
export function parseNamed(entry: string): Option {
  const [label, id = label, ...rest] = entry.split('=').map((part) => part.trim());
  if (label && id && rest.length === 0) return { id, label };
  throw invalidInput(`Cannot read "${entry}" as an action or event. Write it like Label=name.`);
}

export function readTypes(settings: Readonly<Record<string, string>>): TypeSettings[] {
  const types = [...new Set(splitList(settings.types, /,/))];
  if (types.length === 0) throw invalidInput('Name at least one object type (types).');
  const odd = types.find((name) => /[/\p{Cc}]|^\.+$|^@/u.test(name));
  if (odd) throw invalidInput(`"${odd}" cannot be the name of an object type.`);
  if (settings.recordEvents?.trim() && !settings.eventField) {
    throw invalidInput(
      'Record events need the “Event record field” setting (eventField), to say which record they are about.',
    );
  }
  return types.map((name) => {
    const own = (key: string, separator: RegExp): string[] =>
      entriesFor(name, types, splitList(settings[key], separator));
    const title = own('documentTitleField', /[,;]/).at(-1) ?? 'title';
    return {
      name,
      declared: parseDeclarations(own('fields', /[;\n]/), types),
      modifiedFields: own('modifiedField', /,/).map(looseName),
      criteria: own('criteria', /[;\n]/).map(parseCriterion),
      documentLink: own('documentField', /[,;]/).map(parseDocumentLink).at(-1),
      documentTitle: title === NO_FIELD ? undefined : title,
      recordEvents: own('recordEvents', /[,;\n]/).map(parseNamed),
      uploadEvents: own('uploadEvents', /[,;\n]/).map(parseNamed),
    };
  });
}
