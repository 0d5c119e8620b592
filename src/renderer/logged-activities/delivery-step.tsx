import { useState, type ComponentProps, type ReactNode } from 'react';
import type { Connection } from '../../domain/connections.ts';
import type { ConnectionView } from '../../engine/index.ts';
import { useRead, useWrite } from '../client/hooks.ts';
import { StepForm } from '../connections/step-form.tsx';
import { Gate } from '../session/gate.tsx';
import { Loaded } from '../ui/states.tsx';
import {
  DeliveryFields,
  settingsFor,
  startingChoice,
  type DeliveryChoice,
  type DeliveryOptions,
} from './delivery-fields.tsx';

interface DeliveryStepProps extends Pick<
  ComponentProps<typeof StepForm>,
  'progress' | 'onBack' | 'onSkip'
> {
  readonly options: DeliveryOptions;
  readonly value: DeliveryChoice;
  readonly onChange: (choice: DeliveryChoice) => void;
  readonly onSubmit: (settings: Connection['settings']) => void;
}

export function DeliveryStep({
  options,
  value,
  onChange,
  onSubmit,
  ...form
}: DeliveryStepProps): ReactNode {
  const { platform } = options;
  return (
    <Gate
      title="Deliver logged activities"
      lead={`How should the visits and calls that you log reach ${platform.title}?`}
      isCompact
    >
      <StepForm
        {...form}
        submitLabel="Continue"
        onSubmit={() => onSubmit(settingsFor(platform, value))}
      >
        <DeliveryFields {...options} {...{ value, onChange }} />
      </StepForm>
    </Gate>
  );
}

interface AfterConnectingProps {
  readonly connection: ConnectionView;
  readonly onDone: () => void;
}

/** For a connection that was made from a pack which leaves the question open. */
export function DeliveryAfterConnecting({ connection, onDone }: AfterConnectingProps): ReactNode {
  const { id: connectionId, settings } = connection;
  const query = useRead('getDeliveryOptions', { connectionId });
  const [choice, setChoice] = useState<DeliveryChoice | null>(null);
  const update = useWrite('updateConnection', onDone);
  return (
    <Loaded query={query}>
      {(options) => (
        <DeliveryStep
          options={options}
          value={choice ?? startingChoice(options, settings)}
          onChange={setChoice}
          progress={update}
          onSubmit={(chosen) => update.mutate({ connectionId, settings: chosen })}
          onSkip={onDone}
        />
      )}
    </Loaded>
  );
}
