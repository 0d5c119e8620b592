import type { ReactNode } from 'react';
import { ASSUMED_MINUTES } from '../../domain/agenda.ts';
import type { EventView, RecordAddress } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { formatTime } from '../format/time.ts';
import { Notice } from '../ui/notice.tsx';
import { dueText, type ActivityForm } from './activity-form.ts';

export function overlapText([first, ...others]: readonly EventView[]): string {
  const name = [first?.title, first?.links[0]?.label].filter(Boolean).join(' · ');
  const more = others.length > 1 ? ' and others' : others.length > 0 ? ' and one more' : '';
  return `It overlaps ${name} at ${formatTime(first?.at ?? '')}${more}, if each takes ${ASSUMED_MINUTES} minutes.`;
}

interface OverlapWarningProps {
  readonly connectionId: string;
  readonly form: ActivityForm;
  /** The activity being edited, which cannot overlap itself. */
  readonly activity?: RecordAddress;
}

export function OverlapWarning({
  connectionId,
  form,
  activity: own,
}: OverlapWarningProps): ReactNode {
  const { due, owner } = form;
  const { data = [] } = useRead(
    'findOverlaps',
    { connectionId, due: dueText(due), own, ...(owner && { [owner.kind]: owner.ref.id }) },
    { enabled: due !== null },
  );
  return (
    <div role="status" className="overlap-warning">
      {data.length > 0 && <Notice tone="warning">{overlapText(data)}</Notice>}
    </div>
  );
}
