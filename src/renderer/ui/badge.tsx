import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './feedback.css';
import type { Tone } from './notice.tsx';

interface BadgeProps {
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  readonly children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Icon, children }: BadgeProps): ReactNode {
  return (
    <span className={`badge tone-${tone}`}>
      {Icon && <Icon />}
      <span className="truncate">{children}</span>
    </span>
  );
}
