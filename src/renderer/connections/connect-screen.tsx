import { Plug } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Form } from 'react-aria-components';
import { useNavigate } from 'react-router';
import type { PlatformInfo } from '../../domain/connections.ts';
import { toProblem } from '../../domain/errors.ts';
import type { Input, Output } from '../client/bridge.ts';
import { useCommand, useRead } from '../client/hooks.ts';
import { Gate } from '../session/gate.tsx';
import { Button } from '../ui/button.tsx';
import { ChoiceCard } from '../ui/choice-card.tsx';
import { Loaded } from '../ui/states.tsx';
import { TextField } from '../ui/text-field.tsx';
import { AccessFields, type Access } from './access-fields.tsx';
import { CollectionChoices } from './collection-choices.tsx';
import { ConnectionProblem } from './connection-problem.tsx';

export function ConnectScreen(): ReactNode {
  const navigate = useNavigate();
  const platforms = useRead('listPlatforms');
  const [platform, setPlatform] = useState<PlatformInfo | null>(null);
  if (platform) return <CredentialsStep platform={platform} onBack={() => setPlatform(null)} />;
  return (
    <Gate title="Connect a system" lead="Where does your team keep its records?">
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
  const test = useCommand('testConnection');
  if (test.data) {
    const proven = test.variables;
    return (
      <CollectionsStep platform={platform} proven={proven} found={test.data} onBack={test.reset} />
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

interface CollectionsStepProps extends StepProps {
  readonly proven: Input<'testConnection'>;
  readonly found: Output<'testConnection'>;
}

function CollectionsStep({ platform, proven, found, onBack }: CollectionsStepProps): ReactNode {
  const { account, collections } = found;
  const navigate = useNavigate();
  const connections = useRead('listConnections');
  const [name, setName] = useState(platform.title);
  const [excluded, setExcluded] = useState<string[]>([]);
  const add = useCommand('addConnection', async () => {
    await connections.refetch();
    await navigate('/today', { replace: true });
  });
  const who = account.user ? ` as ${account.user.name}` : '';
  return (
    <Gate
      title="Choose what to bring"
      lead={`The credentials open ${account.name}${who}.`}
      isCompact
    >
      <StepForm
        submitLabel="Connect"
        progress={add}
        onSubmit={() => add.mutate({ ...proven, name, excluded })}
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
        <CollectionChoices collections={collections} excluded={excluded} onChange={setExcluded} />
      </StepForm>
    </Gate>
  );
}

interface StepFormProps {
  readonly submitLabel: string;
  readonly progress: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSubmit: () => void;
  readonly onBack: () => void;
  readonly children: ReactNode;
}

function StepForm({ submitLabel, progress, onSubmit, onBack, children }: StepFormProps): ReactNode {
  return (
    <Form
      className="connect-form stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!progress.isPending) onSubmit();
      }}
    >
      {children}
      {progress.error && <ConnectionProblem problem={toProblem(progress.error)} />}
      <div className="dialog-actions">
        <Button onPress={onBack}>Back</Button>
        <Button type="submit" variant="primary" isPending={progress.isPending}>
          {submitLabel}
        </Button>
      </div>
    </Form>
  );
}
