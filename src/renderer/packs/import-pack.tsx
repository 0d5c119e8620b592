import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { PackOffer } from '../../engine/index.ts';
import { useFileCall } from '../client/files.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { DeclaredField } from '../connections/access-fields.tsx';
import { StepForm } from '../connections/step-form.tsx';
import { useShowAdded } from '../connections/use-show-added.ts';
import { DeliveryAfterConnecting } from '../logged-activities/delivery-step.tsx';
import { Gate } from '../session/gate.tsx';
import { ChoiceCard } from '../ui/choice-card.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { TextField } from '../ui/text-field.tsx';
import { packIcon } from './pack-icon.ts';
import './packs.css';

/** The packs that the system file offers, and any folder. */
export function PackChoices(props: { readonly onChoose: (offer: PackOffer) => void }): ReactNode {
  const { offers = [], problems = [] } = useRead('listOfferedPacks').data ?? {};
  const read = useFileCall('readPack', props.onChoose);
  return (
    <>
      {offers.map((offer, index) => (
        <ChoiceCard
          key={index}
          {...packIcon(offer.pack)}
          title={offer.title}
          onPress={() => props.onChoose(offer)}
        >
          {offer.platformTitle}, set up by your administrator.
        </ChoiceCard>
      ))}
      {problems.map((problem) => (
        <Notice key={problem} tone="warning" title="A pack could not be offered">
          {problem}
        </Notice>
      ))}
      <ChoiceCard
        icon={FolderOpen}
        title="Import a pack"
        isPending={read.isPending}
        onPress={() => read.mutate({})}
      >
        Your team’s setup, from your administrator.
      </ChoiceCard>
      <ErrorNotice error={read.error} />
    </>
  );
}

interface PackStepProps {
  readonly offer: PackOffer;
  readonly onBack: () => void;
}

export function PackStep({ offer, onBack }: PackStepProps): ReactNode {
  const { pack, title, platformTitle, leavesOutSensitive } = offer;
  const navigate = useNavigate();
  const connections = useRead('listConnections');
  const showAdded = useShowAdded();
  const [secrets, setSecrets] = useState({});
  const [settings, setSettings] = useState({});
  const [url, setUrl] = useState(offer.url ?? '');
  const [name, setName] = useState(title.replaceAll('/', '-').slice(0, 60));
  const finish = (): void => void navigate('/today', { replace: true });
  const connect = useWrite('connectWithPack', async ({ delivery }) => {
    await showAdded();
    if (delivery?.isChosen !== false) finish();
  });
  // Decided once, so that the field stays while it is being corrected.
  const [asksName] = useState(() =>
    connections.data?.some((each) => each.name.toLowerCase() === name.toLowerCase()),
  );
  if (connect.data?.delivery?.isChosen === false) {
    return <DeliveryAfterConnecting connection={connect.data} onDone={finish} />;
  }
  const addresses = [offer.url ?? [], offer.otherAddresses].flat();
  return (
    <Gate title={`Connect to ${title}`} lead={offer.credentialsHelp} isCompact>
      <StepForm
        submitLabel="Connect"
        progress={connect}
        onSubmit={() => connect.mutate({ pack, name, url, secrets, settings, leavesOutSensitive })}
        onBack={onBack}
      >
        {addresses.length > 0 && (
          <Notice>
            Your {platformTitle} credentials will be sent to
            {addresses.map((address) => (
              <div key={address} className="pack-address">
                {URL.parse(address)?.href ?? address}
              </div>
            ))}
          </Notice>
        )}
        {offer.secrets.map((input, index) => (
          <DeclaredField
            key={input.key}
            {...{ input, value: secrets, onChange: setSecrets }}
            isSecret
            autoFocus={index === 0}
          />
        ))}
        {offer.url === null && (
          <TextField label="Address" isRequired value={url} onChange={setUrl} />
        )}
        {offer.settings.map((input) => (
          <DeclaredField key={input.key} {...{ input, value: settings, onChange: setSettings }} />
        ))}
        {asksName && (
          <TextField label="Connection name" isRequired value={name} onChange={setName} />
        )}
        {leavesOutSensitive && (
          <p className="field-help">
            Fields that look sensitive, such as national ids, stay off this computer. Settings shows
            which.
          </p>
        )}
      </StepForm>
    </Gate>
  );
}
