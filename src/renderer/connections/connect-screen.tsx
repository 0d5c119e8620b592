import { Plug } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { suggestedMapping, withoutMapping } from '../../domain/activities/activity-mapping.ts';
import { LEAVE_OUT_LOGGED, type PlatformInfo } from '../../domain/connections.ts';
import type { PackOffer } from '../../engine/index.ts';
import type { Input, Output } from '../client/bridge.ts';
import { useWrite, useRead } from '../client/hooks.ts';
import { startingChoice } from '../logged-activities/delivery-fields.tsx';
import { DeliveryStep } from '../logged-activities/delivery-step.tsx';
import { PackChoices, PackStep } from '../packs/import-pack.tsx';
import { Gate } from '../session/gate.tsx';
import { Button } from '../ui/button.tsx';
import { ChoiceCard } from '../ui/choice-card.tsx';
import { Loaded } from '../ui/states.tsx';
import { TextField } from '../ui/text-field.tsx';
import { AccessFields, type Access } from './access-fields.tsx';
import { CollectionChoices } from './collection-choices.tsx';
import { FieldPicker, settingFor } from './field-choices.tsx';
import { MappingFields } from './mapping-fields.tsx';
import { StepForm } from './step-form.tsx';
import { SettingSwitch } from './setting-switches.tsx';
import { useShowAdded } from './use-show-added.ts';

export function ConnectScreen(): ReactNode {
  const navigate = useNavigate();
  const platforms = useRead('listPlatforms');
  const [platform, setPlatform] = useState<PlatformInfo | null>(null);
  const [offer, setOffer] = useState<PackOffer | null>(null);
  if (offer) return <PackStep offer={offer} onBack={() => setOffer(null)} />;
  if (platform) return <CredentialsStep platform={platform} onBack={() => setPlatform(null)} />;
  return (
    <Gate title="Connect a system" lead="Where does your team keep its records?" isCompact>
      <PackChoices onChoose={setOffer} />
      <Loaded query={platforms}>
        {(all) =>
          all.map((each) => (
            <ChoiceCard
              key={each.id}
              icon={Plug}
              title={each.title}
              onPress={() => setPlatform(each)}
            >
              Needs: {each.secrets.map(({ label }) => label).join(', ')}
            </ChoiceCard>
          ))
        }
      </Loaded>
      <Button variant="quiet" onPress={() => void navigate('/settings')}>
        Back
      </Button>
    </Gate>
  );
}

interface StepProps {
  readonly platform: PlatformInfo;
  readonly onBack: () => void;
}

function CredentialsStep({ platform, onBack }: StepProps): ReactNode {
  const url = platform.defaultUrl ?? '';
  const [access, setAccess] = useState<Access>({ url, secrets: {}, settings: {} });
  const test = useWrite('testConnection');
  if (test.data) {
    const Unmapped = platform.delivery ? DeliveryChoiceStep : CollectionsStep;
    const Next = platform.mapsActivities ? MappingStep : Unmapped;
    return (
      <Next platform={platform} proven={test.variables} found={test.data} onBack={test.reset} />
    );
  }
  return (
    <Gate title={`Connect to ${platform.title}`} lead={platform.credentialsHelp} isCompact>
      <StepForm
        submitLabel="Test connection"
        progress={test}
        onSubmit={() => test.mutate({ platform: platform.id, ...access })}
        onBack={onBack}
      >
        <AccessFields platform={platform} value={access} onChange={setAccess} />
      </StepForm>
    </Gate>
  );
}

interface ProvenStepProps extends StepProps {
  readonly proven: Input<'testConnection'>;
  readonly found: Output<'testConnection'>;
}

function MappingStep({ platform, proven, found, onBack }: ProvenStepProps): ReactNode {
  const { collections } = found;
  const [settings, setSettings] = useState(() =>
    suggestedMapping(collections, proven.settings ?? {}),
  );
  const [isSkipped, setSkipped] = useState(false);
  const test = useWrite('testConnection');
  if (isSkipped || test.data) {
    const back = (): void => {
      setSkipped(false);
      test.reset();
    };
    const chosen = { ...proven, settings: isSkipped ? withoutMapping(settings) : settings };
    return <CollectionsStep platform={platform} proven={chosen} found={found} onBack={back} />;
  }
  return (
    <Gate
      title="Map activities"
      lead={`Choose where ${platform.title} keeps the calls and visits that you schedule.`}
      isCompact
    >
      <StepForm
        submitLabel="Continue"
        progress={test}
        onSubmit={() => test.mutate({ ...proven, settings })}
        onSkip={() => setSkipped(true)}
        onBack={onBack}
      >
        <MappingFields collections={collections} value={settings} onChange={setSettings} />
      </StepForm>
    </Gate>
  );
}

function DeliveryChoiceStep({ platform, proven, found, onBack }: ProvenStepProps): ReactNode {
  const options = { platform, collections: [...found.collections, ...found.loggedTypes] };
  const [choice, setChoice] = useState(() => startingChoice(options, proven.settings ?? {}));
  const test = useWrite('testConnection');
  if (test.data) {
    return (
      <CollectionsStep
        platform={platform}
        proven={test.variables}
        found={found}
        onBack={test.reset}
      />
    );
  }
  return (
    <DeliveryStep
      {...{ options, onBack }}
      value={choice}
      onChange={setChoice}
      progress={test}
      onSubmit={(settings) => test.mutate({ ...proven, settings })}
    />
  );
}

function CollectionsStep({ platform, proven, found, onBack }: ProvenStepProps): ReactNode {
  const { account, collections, fieldChoices } = found;
  const navigate = useNavigate();
  const showAdded = useShowAdded();
  const [name, setName] = useState(platform.title);
  const [excluded, setExcluded] = useState<string[]>([]);
  const [settings, setSettings] = useState(proven.settings ?? {});
  const { fields, locked } = fieldChoices;
  const [ticked, setTicked] = useState(() =>
    fields.filter(({ isExcluded, isSuggested }) => isExcluded || (isSuggested && !locked)),
  );
  // Unchanged, the value goes on following the system file.
  const isOwn = fields.some((field) => field.isExcluded !== ticked.includes(field));
  const excludedFields = isOwn ? settingFor(fieldChoices, ticked) : undefined;
  const leaveOutLogged = platform.settings.find(({ key }) => key === LEAVE_OUT_LOGGED.key);
  const add = useWrite('addConnection', async () => {
    await showAdded();
    await navigate('/today', { replace: true });
  });
  const who = account.user ? ` as ${account.user.name}` : '';
  return (
    <Gate title="Choose what to bring" lead={`Signed in to ${account.name}${who}.`} isCompact>
      <StepForm
        submitLabel="Connect"
        progress={add}
        onSubmit={() => add.mutate({ ...proven, settings, name, excluded, excludedFields })}
        onBack={onBack}
      >
        <TextField
          label="Connection name"
          help="Shown in the sidebar, and used on the command line."
          value={name}
          onChange={setName}
          isRequired
          autoFocus
        />
        <FieldPicker
          fields={locked ? ticked : fields}
          isLocked={locked}
          help="Ticked fields are never stored here. Sensitive ones start ticked."
          ticked={ticked}
          onChange={setTicked}
        />
        <CollectionChoices
          neededId={proven.settings?.activities ?? proven.settings?.deliverTo}
          collections={collections}
          excluded={excluded}
          onChange={setExcluded}
        />
        {leaveOutLogged && (
          <SettingSwitch input={leaveOutLogged} value={settings} onChange={setSettings} />
        )}
      </StepForm>
    </Gate>
  );
}
