import { createContext, use, useRef, type ReactNode } from 'react';
import type { Move } from '../../domain/agenda.ts';
import type { Moved, RecordAddress } from '../../engine/index.ts';
import { call } from '../client/bridge.ts';
import { formatWhen } from '../format/time.ts';
import { useToast, useToastOnError } from '../ui/toasts.tsx';
import { useShortcut } from '../ui/use-shortcut.ts';
import { overlapText } from './overlap-warning.tsx';

type MoveActivity = (activity: RecordAddress, to: Move, onMoved?: (moved: Moved) => void) => void;

const MoveContext = createContext<MoveActivity>(() => undefined);

/** Saves at once, says where the activity went, and offers to undo it. */
export function useMove(): MoveActivity {
  return use(MoveContext);
}

function report(verb: string, { record, at, warnings, overlaps }: Moved): string {
  const when = at ? formatWhen(at, Date.now()) : 'no date';
  const overlap = overlaps.length > 0 ? [overlapText(overlaps)] : [];
  return [`${record.title} ${verb} ${when}.`, ...warnings, ...overlap].join(' ');
}

/** Keeps the moves made in this window, so that U takes them back one by one. */
export function Moves({ children }: { readonly children: ReactNode }): ReactNode {
  const toast = useToast();
  const { onError } = useToastOnError();
  const undoable = useRef<(() => void)[]>([]);
  const undo = (): void => {
    const last = undoable.current.pop();
    if (last) last();
    else toast('There is no move to undo.', { topic: 'move' });
  };
  useShortcut('u', undo);

  const move: MoveActivity = ({ connectionId, collectionId, id }, to, onMoved) => {
    const address = { connectionId, collectionId, id };
    call('moveActivity', { ...address, to }).then((moved) => {
      if (moved.entryId === null) return;
      undoable.current.push(() => {
        call('moveActivity', { ...address, to: { exactly: moved.from } }).then((back) => {
          toast(report('is back at', back), { topic: 'move' });
          onMoved?.(back);
        }, onError);
      });
      toast(report('moved to', moved), { topic: 'move', undo, sticky: moved.warnings.length > 0 });
      onMoved?.(moved);
    }, onError);
  };
  return <MoveContext value={move}>{children}</MoveContext>;
}
