import { useState, type ReactNode } from 'react';
import type { ConnectionView } from '../../engine/index.ts';
import { useRead, useWrite } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { DialogForm, GuardedDialog, saveActions } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import {
  DeliveryFields,
  settingsFor,
  startingChoice,
  type DeliveryChoice,
} from './delivery-fields.tsx';

interface DeliveryProps {
  readonly connection: ConnectionView;
}

function DeliveryDialog({
  connection,
  onClose,
}: DeliveryProps & { readonly onClose: () => void }): ReactNode {
  const { id: connectionId, settings } = connection;
  const query = useRead('getDeliveryOptions', { connectionId });
  const [edited, setEdited] = useState<DeliveryChoice | null>(null);
  const update = useWrite('updateConnection', onClose);
  return (
    <GuardedDialog title="Deliver logged activities" isEdited={edited !== null} onClose={onClose}>
      <Loaded query={query}>
        {(options) => {
          const value = edited ?? startingChoice(options, settings);
          return (
            <DialogForm
              onSubmit={() =>
                update.mutate({ connectionId, settings: settingsFor(options.platform, value) })
              }
              error={update.error}
              actions={saveActions('Test and save', update.isPending, onClose)}
            >
              <DeliveryFields {...options} value={value} onChange={setEdited} />
            </DialogForm>
          );
        }}
      </Loaded>
    </GuardedDialog>
  );
}

/** Nothing, where the platform leaves no choice. */
export function ChangeDeliveryButton({
  connectionId,
}: {
  readonly connectionId: string;
}): ReactNode {
  const connection = useRead('listConnections').data?.find(({ id }) => id === connectionId);
  const [isOpen, setOpen] = useState(false);
  if (!connection?.delivery) return null;
  return (
    <>
      <Button size="small" onPress={() => setOpen(true)}>
        Change delivery
      </Button>
      {isOpen && <DeliveryDialog connection={connection} onClose={() => setOpen(false)} />}
    </>
  );
}

/** On a connection's card: how its logged activities are delivered, and what needs attention. */
export function DeliverySummary({ connection }: DeliveryProps): ReactNode {
  const { id: connectionId, delivery, platformTitle } = connection;
  const release = useWrite('sendHeldLoggedActivities');
  const toastOnError = useToastOnError();
  if (!delivery) return null;
  const { mode, choices, collectionTitle, cancels, misfit, sendableHeld } = delivery;
  const fulfilled = cancels ? `is cancelled in ${platformTitle}` : `stays open in ${platformTitle}`;
  return (
    <>
      <div className="field">
        <span>
          Logged activities:{' '}
          {mode === 'record' && collectionTitle
            ? `As records in ${collectionTitle}`
            : choices[mode].label}
        </span>
        <p className="field-help">
          {mode === 'record'
            ? `A scheduled activity that one fulfils leaves Today, and ${fulfilled}.`
            : choices[mode].meaning}
        </p>
      </div>
      {misfit && (
        <Notice tone="warning" title="Logged activities cannot be delivered">
          {misfit} They wait in the Outbox. Choose Change delivery to mend the mapping.
        </Notice>
      )}
      {sendableHeld > 0 && (
        <Notice>
          {sendableHeld === 1 ? 'One is' : `${sendableHeld} are`} still held from before. Discard
          any that you have entered by hand, and send the rest.
          <div>
            <Button
              size="small"
              isPending={release.isPending}
              onPress={() => release.mutate({ connectionId }, toastOnError)}
            >
              Send what is held
            </Button>
          </div>
        </Notice>
      )}
    </>
  );
}
