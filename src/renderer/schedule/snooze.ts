import { AlarmClock } from 'lucide-react';
import type { Snooze } from '../../domain/agenda.ts';
import { isDateOnly } from '../../domain/time.ts';
import type { EventView } from '../../engine/index.ts';
import type { MenuAction } from '../ui/menu.tsx';
import { useMove } from './moves.tsx';

export function useSnoozeActions(event: EventView): MenuAction[] {
  const move = useMove();
  if (!event.canEdit) return [];
  const hasTime = event.at !== null && !isDateOnly(event.at);
  const lengths: Snooze[] = hasTime ? ['hour', 'day', 'week'] : ['day', 'week'];
  return lengths.map((snooze) => ({
    label: `Snooze 1 ${snooze}`,
    icon: AlarmClock,
    run: () => move(event, { snooze }),
  }));
}
