import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { exportedText } from '../../domain/agenda.ts';
import { useFileCall } from '../client/files.ts';
import { useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { useOffer } from '../ui/offered-keys.tsx';
import { Select } from '../ui/select.tsx';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { Segments } from '../ui/toggles.tsx';
import type { Place } from './place.ts';

const VIEWS = [
  { id: 'list', label: 'List' },
  { id: 'day', label: 'Day' },
  { id: 'week', label: 'Week' },
  { id: 'month', label: 'Month' },
] as const;

const WHOSE = [
  { id: 'mine', label: 'Mine' },
  { id: 'roles', label: 'My roles' },
  { id: 'everyone', label: 'Everyone' },
] as const;

interface ToolbarProps {
  readonly place: Place;
  readonly go: (changes: Partial<Place>) => void;
}

export function Toolbar({ place: { view, whose }, go }: ToolbarProps): ReactNode {
  const { hasRoles, colleagues = [] } = useRead('listAgendaOwners').data ?? {};
  const toast = useToast();
  const onError = useToastOnError();
  const save = useFileCall('exportAgenda', (result) => toast(exportedText(result)));
  const ownerId = typeof whose === 'string' ? whose : whose.colleague;
  const owner = [...WHOSE, ...colleagues].find(({ id }) => id === ownerId);
  const suggestedName = owner && `Agenda (${owner.label})`;
  useOffer('export-agenda', () => save.mutate({ whose, suggestedName }, onError));
  return (
    <div className="agenda-toolbar">
      <Segments label="View" options={VIEWS} value={view} onChange={(id) => go({ view: id })} />
      <Segments
        label="Whose activities"
        options={WHOSE.filter(({ id }) => id !== 'roles' || hasRoles)}
        value={typeof whose === 'string' ? whose : null}
        onChange={(id) => go({ whose: id })}
      />
      {colleagues.length > 0 && (
        <Select
          label="Colleague"
          hideLabel
          placeholder="Colleague"
          options={colleagues}
          value={typeof whose === 'string' ? null : whose.colleague}
          onChange={(colleague) => go({ whose: { colleague } })}
        />
      )}
      <Button
        variant="quiet"
        icon={Download}
        aria-label="Export .ics"
        isPending={save.isPending}
        onPress={() => save.mutate({ whose, suggestedName }, onError)}
      >
        <span>
          <span className="agenda-wide">Export</span> .ics
        </span>
      </Button>
    </div>
  );
}
