import type { ReactNode } from 'react';
import type { Field } from '../../domain/fields.ts';
import { isRefs, type MaybeValue, type Ref } from '../../domain/values.ts';
import { bareValue, formatValue } from '../format/value.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Badge } from '../ui/badge.tsx';
import { Markdown } from '../ui/markdown.tsx';
import { SafeHtml } from '../ui/safe-html.tsx';
import { RefLinks } from './ref-links.tsx';

interface FieldValueProps {
  readonly connectionId: string;
  readonly field: Field;
  readonly value: MaybeValue;
}

export function FieldValue({ connectionId, field, value }: FieldValueProps): ReactNode {
  const text = formatValue(field, value);
  if (!text) return <span className="muted">Empty</span>;
  if (typeof value === 'string' && field.type === 'html') return <SafeHtml html={value} />;
  if (typeof value === 'string' && field.markdown) return <Markdown text={value} />;
  if (isRefs(value) && field.type === 'link') {
    return <RefLinks connectionId={connectionId} refs={value} />;
  }
  if (isRefs(value) && (field.type === 'choice' || field.type === 'person')) {
    return <RefBadges field={field} refs={value} />;
  }
  const href = outsideLink(field, bareValue(field, value));
  return href ? (
    <a className="link" href={href} target="_blank" rel="noreferrer">
      {text}
    </a>
  ) : (
    <span className="keep-lines">{text}</span>
  );
}

interface RefBadgesProps {
  readonly field: Field;
  readonly refs: readonly Ref[];
}

export function RefBadges({ field, refs }: RefBadgesProps): ReactNode {
  const place = (ref: Ref): number => field.options?.findIndex(({ id }) => id === ref.id) ?? 0;
  return (
    <span className="ref-badges">
      {refs
        .toSorted((a, b) => place(a) - place(b))
        .map(({ id, label = '' }) =>
          field.type === 'person' ? (
            <span key={id} className="person">
              <Avatar name={label} />
              <span className="truncate">{label}</span>
            </span>
          ) : (
            <Badge key={id}>{label}</Badge>
          ),
        )}
    </span>
  );
}

function outsideLink({ type }: Field, text: string): string | null {
  // Encoded, so that an address cannot carry a subject or more recipients.
  if (type === 'email') return `mailto:${encodeURIComponent(text).replace('%40', '@')}`;
  if (type === 'phone') {
    const digits = /^[+\d\s().-]+/.exec(text)?.[0].replace(/[^+\d]/g, '');
    return digits ? `tel:${digits}` : null;
  }
  return /^https:\/\/\S+$/.test(text) ? text : null;
}
