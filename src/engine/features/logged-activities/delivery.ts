import { platformById } from '../../../connectors/registry.ts';
import { fieldById } from '../../../domain/collections.ts';
import { readSwitch, type Connection } from '../../../domain/connections.ts';
import { answersOf } from '../../../domain/logged-activities/delivery-mapping.ts';
import { chosenMode, deliveryChoices } from '../../../domain/logged-activities/delivery.ts';
import { sendableHeld } from '../../../sync/outbox/held.ts';
import type { ReadContext } from '../../runtime/context.ts';
import type { DeliveryView } from './views.ts';

/** Null where the platform leaves no choice. */
export function deliveryView({ store }: ReadContext, connection: Connection): DeliveryView | null {
  const { id, settings } = connection;
  const platform = platformById(connection.platform);
  if (!platform.delivery) return null;
  const chosen = chosenMode(platform, settings);
  const collections = store.catalog().of(id);
  const target = collections.find((each) => each.id === settings.deliverTo);
  const mapped = target?.holdsLogged;
  const labels = (...ids: (string | undefined)[]): string[] =>
    ids.flatMap((fieldId) => (target && fieldById(target, fieldId)?.label) ?? []);
  const answers = answersOf(collections).flatMap(({ key, field }) =>
    labels(mapped?.answers[field.id]).map((label) => `${key}:${label}`),
  );
  return {
    mode: chosen ?? 'by-hand',
    isChosen: chosen !== null,
    choices: deliveryChoices(platform),
    directSetting: platform.delivery.directSetting,
    collectionTitle: target?.title ?? null,
    parts: mapped
      ? {
          deliverDate: labels(mapped.date),
          deliverNotes: labels(mapped.notes),
          deliverType: labels(mapped.type),
          deliverPerson: labels(mapped.person),
          deliverMarker: labels(mapped.marker),
          deliverLinks: labels(...mapped.links),
          deliverAnswers: answers,
        }
      : {},
    cancels: readSwitch(settings.deliverCancels) === true,
    misfit:
      collections
        .map(({ logForm, unreadable }) => !unreadable && logForm?.asRecord?.misfit)
        .find(Boolean) || null,
    sendableHeld: sendableHeld(store, id).length,
  };
}
