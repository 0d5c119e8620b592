import type { DeliveryChoices, DeliveryMode } from '../../../domain/logged-activities/delivery.ts';

/** How a connection's logged activities reach its platform. */
export interface DeliveryView {
  readonly mode: DeliveryMode;
  /** False while nobody has been asked, and they are entered by hand. */
  readonly isChosen: boolean;
  readonly choices: DeliveryChoices;
  /** The key of the switch that chooses between `direct` and `by-hand`. */
  readonly directSetting: string;
  /** Where records go. */
  readonly collectionTitle: string | null;
  /** The labels of the mapped fields, by setting. */
  readonly parts: Readonly<Record<string, readonly string[]>>;
  readonly cancels: boolean;
  /** Why the mapping no longer fits. */
  readonly misfit: string | null;
  /** How many were held for entering by hand, and could be sent now. */
  readonly sendableHeld: number;
}
