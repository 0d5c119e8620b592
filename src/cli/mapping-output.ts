import { NO_FIELD } from '../domain/activities/activity-mapping.ts';
import type { ConnectionView } from '../engine/index.ts';
import { table } from './text.ts';

export const HOW_TO_MAP =
  'Map activities with "satchel configure NAME --set activities=COLLECTION"; --set activityDue=FIELD and the like name its fields.';

export function whyNoScheduling({ cannotSchedule }: ConnectionView): string[] {
  if (!cannotSchedule) return [];
  return [cannotSchedule.message, ...(cannotSchedule.code === 'unmapped' ? [HOW_TO_MAP] : [])];
}

export function mappingLines(connection: ConnectionView): string[] {
  const { mapping, settings } = connection;
  if (!mapping) return whyNoScheduling(connection);
  const rows = mapping.parts.map(({ key, field }) => [key, field ?? NO_FIELD]);
  if (settings.activityDoneValues) rows.push(['activityDoneValues', settings.activityDoneValues]);
  return [
    `Activities are kept in ${mapping.title}:`,
    ...table(rows).map((line) => `  ${line}`),
    ...(settings.activityMarker === NO_FIELD
      ? ['With no marker, Satchel has to ask you whether an activity arrived when a reply is lost.']
      : []),
    ...whyNoScheduling(connection),
  ];
}
