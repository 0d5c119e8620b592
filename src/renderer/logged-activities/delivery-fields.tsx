import type { ReactNode } from 'react';
import { FieldError, RadioButton, RadioField, RadioGroup } from 'react-aria-components';
import type { Collection } from '../../domain/collections.ts';
import type { Connection } from '../../domain/connections.ts';
import { suggestedDelivery } from '../../domain/logged-activities/delivery-mapping.ts';
import {
  chosenMode,
  DELIVERY_MODES,
  deliveryChoices,
  withoutDelivery,
  type DeliveringPlatform,
  type DeliveryMode,
} from '../../domain/logged-activities/delivery.ts';
import './delivery.css';
import { RecordMapping } from './record-mapping.tsx';

type Settings = Connection['settings'];

export interface DeliveryOptions {
  readonly platform: DeliveringPlatform;
  /** The account's collections, with those of its activity types. */
  readonly collections: readonly Collection[];
}

/** The mapping is kept while another way is selected, so that looking at one loses nothing. */
export interface DeliveryChoice {
  readonly mode: DeliveryMode | null;
  readonly settings: Settings;
}

export function startingChoice(
  { platform, collections }: DeliveryOptions,
  settings: Settings,
): DeliveryChoice {
  return {
    mode: chosenMode(platform, settings),
    settings: suggestedDelivery(collections, settings),
  };
}

export function settingsFor(
  { delivery }: DeliveringPlatform,
  { mode, settings }: DeliveryChoice,
): Settings {
  if (mode === 'record' || !delivery) return settings;
  return { ...withoutDelivery(settings), [delivery.directSetting]: String(mode === 'direct') };
}

interface DeliveryFieldsProps extends DeliveryOptions {
  readonly value: DeliveryChoice;
  readonly onChange: (choice: DeliveryChoice) => void;
}

export function DeliveryFields({
  platform,
  collections,
  value,
  onChange,
}: DeliveryFieldsProps): ReactNode {
  const choices = deliveryChoices(platform);
  return (
    <>
      <RadioGroup
        className="delivery-ways"
        aria-label="How logged activities are delivered"
        isRequired
        value={value.mode}
        onChange={(id) =>
          onChange({ ...value, mode: DELIVERY_MODES.find((mode) => mode === id) ?? null })
        }
      >
        {DELIVERY_MODES.map((mode) => (
          <RadioField key={mode} value={mode} autoFocus={mode === (value.mode ?? 'record')}>
            <RadioButton className="delivery-way">
              <strong>{choices[mode].label}</strong>
              <span className="field-help">{choices[mode].meaning}</span>
            </RadioButton>
          </RadioField>
        ))}
        <FieldError className="field-error">Choose one. You can change it later.</FieldError>
      </RadioGroup>
      {value.mode === 'record' && (
        <RecordMapping
          platformTitle={platform.title}
          collections={collections}
          value={value.settings}
          onChange={(settings) => onChange({ ...value, settings })}
        />
      )}
    </>
  );
}
