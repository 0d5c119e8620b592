import { CalendarOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { draftHeading, type ScheduleDraft } from '../../domain/drafts.ts';
import { useRead } from '../client/hooks.ts';
import { DraftDialog } from '../drafts/draft-dialog.tsx';
import { useDraft, type Opening } from '../drafts/use-draft.ts';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/select.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { ScheduleForm } from './schedule-form.tsx';
import './schedule.css';

type ScheduleDialogProps = Opening<ScheduleDraft> & { readonly onClose: () => void };

export function ScheduleDialog({ draft, isKept, onClose }: ScheduleDialogProps): ReactNode {
  const connections = useRead('listConnections').data ?? [];
  const usual = connections.find(({ cannotSchedule }) => !cannotSchedule) ?? connections[0];
  const kept = useDraft({
    draft: { ...draft, connectionId: draft.connectionId || (usual?.id ?? '') },
    isKept,
  });
  const { connectionId, links } = kept.draft;
  const scheduling = useRead('getScheduling', { connectionId });
  // Another connection has other types, people and records, so only the words and the note stay.
  const moveTo = (id: string): void =>
    kept.change((old) => ({
      ...old,
      connectionId: id,
      initial: null,
      entered: old.entered.note ? { note: old.entered.note } : {},
    }));
  const navigate = useNavigate();
  const openSettings = (): void => {
    onClose();
    void navigate('/settings');
  };
  return (
    <DraftDialog {...{ kept, onClose }} title={draftHeading(draft)}>
      {links === null && connections.length > 1 && (
        <div className="schedule-connection">
          <Select
            label="Connection"
            options={connections.map(({ id, name }) => ({ id, label: name }))}
            value={connectionId}
            onChange={moveTo}
          />
        </div>
      )}
      <Loaded query={scheduling}>
        {(offer) =>
          offer.available ? (
            <ScheduleForm key={connectionId} {...{ kept, offer, onClose }} />
          ) : (
            <EmptyState
              icon={CalendarOff}
              title="Scheduling is not available"
              action={
                offer.canMap && <Button onPress={openSettings}>Map activities in Settings</Button>
              }
            >
              {offer.reason}
            </EmptyState>
          )
        }
      </Loaded>
    </DraftDialog>
  );
}
