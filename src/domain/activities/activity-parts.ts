import type { InputDeclaration } from '../connections.ts';
import type { FieldType } from '../fields.ts';

/** One part of an activity, and the setting that names the field which plays it. */
export interface MappingPart extends InputDeclaration {
  /** The field types that can play it. */
  readonly types: readonly FieldType[];
  /** Names that suggest a field, best first. They see lower-case words with spaces between. */
  readonly hints: readonly RegExp[];
  /** Names that are never guessed, whatever the hints say. */
  readonly unlikely?: RegExp;
  readonly needed?: boolean;
}

export const MAPPING_PARTS: readonly MappingPart[] = [
  {
    key: 'activityTitle',
    label: 'Title',
    types: ['text', 'choice'],
    hints: [/^(title|subject|summary)$/, /^name$/, /title|subject|summary/, /\bname\b/, /\btype\b/],
    unlikely: /satchel|marker/,
    needed: true,
  },
  {
    key: 'activityDue',
    label: 'Due',
    types: ['datetime', 'date'],
    hints: [/\bdue|deadline/, /schedul|\bwhen\b/, /start|visit/, /date|time/, /finish|\bend\b/],
    unlikely: /creat|modifi|update|complet|closed|\bdone\b|birth/,
    needed: true,
  },
  {
    key: 'activityLink',
    label: 'Linked record',
    types: ['link'],
    hints: [/related|regarding/, /customer|client|company|contact/, /parent|location|site/, /./],
    unlikely: /assign|owner|\bby\b/,
  },
  {
    key: 'activityNote',
    label: 'Note',
    types: ['longtext', 'html', 'text'],
    hints: [/^(notes?|description)$/, /\bnotes?\b|description|detail/],
    unlikely: /satchel|marker/,
  },
  {
    key: 'activityAssignee',
    label: 'Assignee',
    types: ['person'],
    hints: [/assign|keeper|responsible/, /owner/],
    unlikely: /\bby\b/,
  },
  {
    key: 'activityDone',
    label: 'Done',
    types: ['boolean', 'choice', 'datetime', 'date', 'text'],
    hints: [
      /^(is )?(done|completed?|closed)( at| on| date)?$/,
      /^stat(e|us)$/,
      /\bstatus\b|outcome/,
    ],
  },
  {
    key: 'activityMarker',
    label: 'Marker',
    help: 'A spare text field. Satchel writes a unique mark there, to find an activity whose reply was lost. Without one it has to ask you.',
    types: ['text', 'longtext'],
    // Satchel overwrites and hides it, so only a field that is plainly meant for this is guessed.
    hints: [/satchel/, /^(sync |offline )?marker$/],
  },
];

export const MAPPING_SETTINGS: readonly InputDeclaration[] = [
  { key: 'activities', label: 'Collection' },
  ...MAPPING_PARTS.map(({ key, label }) => ({ key, label })),
  { key: 'activityDoneValues', label: 'Done when it is' },
].map((setting) => ({ ...setting, optional: true }));
