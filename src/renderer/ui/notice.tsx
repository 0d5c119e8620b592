import { Info, TriangleExclamationPoint } from 'lucide-react';
import type { ReactNode } from 'react';
import './feedback.css';

export type Tone = 'neutral' | 'accent' | 'warning' | 'danger';

interface NoticeProps {
  readonly tone?: Tone;
  readonly title?: string;
  readonly children: ReactNode;
}

export function Notice({ tone = 'neutral', title, children }: NoticeProps): ReactNode {
  const Icon = tone === 'danger' || tone === 'warning' ? TriangleExclamationPoint : Info;
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : undefined}>
      <Icon />
      <div className="notice-text">
        {title && <strong>{title}</strong>}
        {children}
      </div>
    </div>
  );
}

export function ErrorNotice({ error }: { readonly error: Error | null }): ReactNode {
  return error && <Notice tone="danger">{error.message}</Notice>;
}
