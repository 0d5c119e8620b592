import { CalendarOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { EventView } from '../../engine/index.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { DraftDialog } from '../ui/dialog.tsx';
import { Select } from '../ui/select.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import type { Start } from './draft.ts';
import { ScheduleForm } from './schedule-form.tsx';
import './schedule.css';

interface ScheduleDialogProps {
  readonly start?: Start;
  /** The activity to change, instead of making one. */
  readonly event?: EventView;
  /** Takes the time in words, and leaves out what is seldom changed. */
  readonly isQuick?: boolean;
  readonly onClose: () => void;
}

export function ScheduleDialog({ start, event, isQuick, onClose }: ScheduleDialogProps): ReactNode {
  const connections = useRead('listConnections').data ?? [];
  const fixedId = (event ?? start)?.connectionId;
  const usual = connections.find(({ cannotSchedule }) => !cannotSchedule) ?? connections[0];
  const [connectionId, setConnectionId] = useState(fixedId ?? usual?.id ?? '');
  const scheduling = useRead('getScheduling', { connectionId });
  const [isEdited, setIsEdited] = useState(false);
  const onEdit = (): void => setIsEdited(true);
  // Kept here, so that choosing another connection does not clear them.
  const [words, setWords] = useState(isQuick ? '' : null);
  const [note, setNote] = useState('');
  const navigate = useNavigate();
  const openSettings = (): void => {
    onClose();
    void navigate('/settings');
  };
  return (
    <DraftDialog
      title={event ? 'Edit activity' : isQuick ? 'Quick schedule' : 'Schedule activity'}
      isEdited={isEdited || Boolean(words?.trim())}
      onClose={onClose}
    >
      {!fixedId && connections.length > 1 && (
        <div className="schedule-connection">
          <Select
            label="Connection"
            options={connections.map(({ id, name }) => ({ id, label: name }))}
            value={connectionId}
            onChange={setConnectionId}
          />
        </div>
      )}
      <Loaded query={scheduling}>
        {(offer) =>
          offer.available ? (
            <ScheduleForm
              key={connectionId}
              words={words}
              onWords={setWords}
              startingNote={note}
              onNote={setNote}
              {...{ connectionId, offer, start, event, onEdit, onClose }}
            />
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
