import { ChevronRight, LoaderCircle, type LucideIcon } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { Button } from 'react-aria-components';
import './choice-card.css';

interface ChoiceCardProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly onPress: () => void;
  readonly isPending?: boolean;
  readonly children?: ReactNode;
}

export function ChoiceCard({ icon: Icon, title, children, ...props }: ChoiceCardProps): ReactNode {
  const id = useId();
  return (
    <Button {...props} className="choice-card" aria-describedby={id}>
      <span className="choice-icon tone-accent">
        <Icon />
      </span>
      <span className="choice-text">
        <strong>{title}</strong>
        <span id={id} className="muted" aria-hidden>
          {children}
        </span>
      </span>
      {props.isPending ? <LoaderCircle className="spin" /> : <ChevronRight className="muted" />}
    </Button>
  );
}
