import type { MappingPart } from '../activities/activity-parts.ts';
import { readSwitch, type InputDeclaration, type PlatformInfo } from '../connections.ts';

// How logged activities reach a platform, and the settings that choose it.

type Settings = Readonly<Record<string, string>>;

export type DeliveringPlatform = Pick<PlatformInfo, 'title' | 'delivery'>;

export const DELIVERY_MODES = ['record', 'direct', 'by-hand'] as const;
export type DeliveryMode = (typeof DELIVERY_MODES)[number];

/** The parts of a logged activity that one field of a delivered record can hold. */
export const DELIVERY_PARTS: readonly MappingPart[] = [
  {
    key: 'deliverDate',
    label: 'Date',
    types: ['datetime', 'date'],
    hints: [/(visit|activity|call|meeting) (date|time)|took place/, /^(date|when)\b/, /date|time/],
    unlikely: /creat|modifi|update|birth|next|follow|due|close|expir|renew/,
    needed: true,
  },
  {
    key: 'deliverNotes',
    label: 'Notes',
    types: ['longtext', 'html'],
    hints: [/^notes?$/, /\bnotes?\b|description|detail|summary|comment/],
    unlikely: /satchel|marker/,
    needed: true,
  },
  {
    key: 'deliverType',
    label: 'Type',
    types: ['choice', 'text'],
    hints: [/(activity|visit) (type|kind)/, /^(type|kind)$/],
  },
  {
    key: 'deliverPerson',
    label: 'Person',
    types: ['person'],
    hints: [/(logged|visited|done) by|\brep\b/, /owner/],
  },
  {
    key: 'deliverMarker',
    label: 'Marker',
    help: 'A spare long text field for a line of references, by which every laptop knows the activity. Without one, that line ends the notes.',
    types: ['longtext', 'text'],
    hints: [/satchel/, /^(sync |offline )?marker$/],
  },
];

export const DELIVERY_SETTINGS: readonly InputDeclaration[] = [
  { key: 'deliverTo', label: 'Collection' },
  ...DELIVERY_PARTS.map(({ key, label }) => ({ key, label })),
  { key: 'deliverLinks', label: 'Linked records' },
  { key: 'deliverAnswers', label: 'Answers' },
  { key: 'deliverCancels', label: 'Cancel the scheduled activity', isSwitch: true },
].map((setting) => ({ ...setting, optional: true }));

export function isDeliverySetting(key: string): boolean {
  return DELIVERY_SETTINGS.some((own) => own.key === key);
}

export function withoutDelivery(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !isDeliverySetting(key)));
}

/** Null where nobody has chosen. They are then entered by hand. */
export function chosenMode(
  { delivery }: DeliveringPlatform,
  settings: Settings,
): DeliveryMode | null {
  if (settings.deliverTo) return 'record';
  const direct = delivery && settings[delivery.directSetting];
  if (!direct) return null;
  return readSwitch(direct) ? 'direct' : 'by-hand';
}

/** For whoever leaves out or filters the collection that holds delivered records. */
export function uncountedWarning(title: string): string {
  return `${title} holds delivered logged activities. Those that are not kept on this computer do not count in timelines or reports, and the activities they fulfilled return to Today.`;
}

export type DeliveryChoices = Record<
  DeliveryMode,
  { readonly label: string; readonly meaning: string }
>;

/** Each way in plain words, for screens and the command line alike. */
export function deliveryChoices({ title, delivery }: DeliveringPlatform): DeliveryChoices {
  return {
    record: {
      label: `As a record in ${title}`,
      meaning: `Each one becomes a record in a collection that you pick, so nobody types it twice. Satchel counts these as logged activities. ${title}’s own activity reports do not.`,
    },
    direct: {
      label: `As a logged activity in ${title} (unproven)`,
      meaning: delivery?.directDoubt ?? '',
    },
    'by-hand': {
      label: 'By hand',
      meaning: `Nothing is sent. Reps type each one twice, here and again in ${title}, and until then nobody else sees it.`,
    },
  };
}
