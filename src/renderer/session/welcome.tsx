import { Compass, Lock, Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { ChoiceCard } from '../ui/choice-card.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Gate } from './gate.tsx';
import { useProfileSwitch } from './use-session.ts';

export function Welcome(): ReactNode {
  const navigate = useNavigate();
  const openDemo = useProfileSwitch('openDemo');
  return (
    <Gate
      title="Welcome to Satchel"
      lead="Your team’s records and their history, on this computer. Plan your next step with no signal, and it is sent when you are back online."
    >
      <ChoiceCard icon={Plug} title="Connect a system" onPress={() => void navigate('/connect')}>
        Bring in your team’s own records.
      </ChoiceCard>
      <ChoiceCard
        icon={Compass}
        title="Try the demo"
        isPending={openDemo.isPending}
        onPress={() => {
          openDemo.mutate(undefined);
        }}
      >
        A made-up company. No account needed.
      </ChoiceCard>
      <ErrorNotice error={openDemo.error} />
      <p className="gate-footnote">
        <Lock /> Your records are encrypted on this computer.
      </p>
    </Gate>
  );
}
