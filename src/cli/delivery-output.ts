import { NO_FIELD } from '../domain/activities/activity-mapping.ts';
import type { ConnectionView } from '../engine/index.ts';
import { table } from './text.ts';

type Delivery = NonNullable<ConnectionView['delivery']>;

export function deliveryJson({ delivery }: ConnectionView): object {
  if (!delivery) return {};
  const { mode, isChosen, collectionTitle, misfit } = delivery;
  return { delivery: { mode, chosen: isChosen, collection: collectionTitle, problem: misfit } };
}

function howToChoose({ choices, directSetting }: Delivery): string[] {
  return [
    'Choose with "satchel configure NAME --set …":',
    ...table([
      ['deliverTo=COLLECTION', choices.record.label],
      [`${directSetting}=true`, choices.direct.label],
      [`${directSetting}=false`, choices['by-hand'].label],
    ]).map((line) => `  ${line}`),
  ];
}

function recordLines({ collectionTitle, parts, cancels, misfit }: Delivery): string[] {
  if (misfit) return [`Logged activities wait, because their mapping no longer fits. ${misfit}`];
  const rows = Object.entries(parts).map(([key, labels]) => [key, labels.join(', ') || NO_FIELD]);
  return [
    `Logged activities are delivered as records of ${collectionTitle}. What has no field goes into the notes:`,
    ...table([...rows, ['deliverCancels', String(cancels)]]).map((line) => `  ${line}`),
  ];
}

export function deliveryLines({ delivery, platformTitle }: ConnectionView): string[] {
  if (!delivery) return [];
  const { mode, isChosen, choices, sendableHeld } = delivery;
  const lines = {
    record: recordLines(delivery),
    direct: [
      `Logged activities go through ${platformTitle}’s own logging, which is unproven.`,
      choices.direct.meaning,
    ],
    'by-hand': ['Logged activities are entered by hand.', choices['by-hand'].meaning],
  }[mode];
  const held = `Still held from before: ${sendableHeld}. Send them with "satchel outbox send-held NAME", unless they were entered by hand.`;
  return [
    ...lines,
    ...(isChosen ? [] : howToChoose(delivery)),
    ...(sendableHeld > 0 ? [held] : []),
  ];
}
