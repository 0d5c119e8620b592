import {
  createContext,
  use,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import type { Move } from '../../domain/agenda.ts';
import type { EventView } from '../../engine/index.ts';
import { useMove } from '../schedule/moves.tsx';

interface Follower {
  readonly follow: (event: EventView, to: Move) => void;
  readonly isFollowed: (event: EventView) => boolean;
}

const FollowContext = createContext<Follower | null>(null);

interface FollowMovesProps {
  /** Lets a calendar turn to the page that the activity went to. */
  readonly onMoved?: (at: string) => void;
  readonly children: ReactNode;
}

/** A moved activity is drawn afresh elsewhere. This hands the focus on to it. */
export function FollowMoves({ onMoved, children }: FollowMovesProps): ReactNode {
  const move = useMove();
  const followed = useRef<string | null>(null);
  // An undo can come long after the move, when the screen shows something else or is gone.
  const listener = useRef(onMoved);
  useEffect(() => {
    listener.current = onMoved;
    return () => {
      listener.current = undefined;
    };
  }, [onMoved]);
  const follower: Follower = {
    isFollowed: (event) => event.ref === followed.current,
    follow: (event, to) => {
      followed.current = event.ref;
      move(event, to, ({ at }) => {
        if (at) listener.current?.(at);
      });
    },
  };
  return <FollowContext value={follower}>{children}</FollowContext>;
}

const TIME_STEP = 30;

function moveFor({ key, shiftKey }: KeyboardEvent, rows: 'times' | 'weeks'): Move | undefined {
  if (key === 'z') return { snooze: 'day' };
  const moves: Readonly<Record<string, Move>> = {
    ArrowLeft: { days: -1 },
    ArrowRight: { days: 1 },
    ArrowUp: rows === 'weeks' ? { days: -7 } : { minutes: -TIME_STEP },
    ArrowDown: rows === 'weeks' ? { days: 7 } : { minutes: TIME_STEP },
  };
  return shiftKey ? moves[key] : undefined;
}

interface MoveKeys {
  readonly ref: RefObject<HTMLAnchorElement | null>;
  readonly onKeyDown: (press: KeyboardEvent) => void;
}

/** Props for an activity's link. `rows` is what lies above and below it. */
export function useMoveKeys(event: EventView, rows: 'times' | 'weeks'): MoveKeys {
  const follower = use(FollowContext);
  const ref = useRef<HTMLAnchorElement>(null);
  const takeFocus = useEffectEvent(() => {
    if (follower?.isFollowed(event) && document.activeElement === document.body)
      ref.current?.focus();
  });
  useLayoutEffect(() => takeFocus(), []);
  return {
    ref,
    onKeyDown: (press) => {
      const to = moveFor(press, rows);
      if (!to || !event.canEdit || press.ctrlKey || press.metaKey || press.altKey) return;
      press.preventDefault();
      press.stopPropagation();
      follower?.follow(event, to);
    },
  };
}
