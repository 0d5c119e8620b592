import { useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { useVisitState } from '../shell/visits.tsx';
import { offsetShowing, ROW_HEIGHT, scrollScale } from './scroll-scale.ts';

const HEAD_HEIGHT = 34;
const OVERSCAN = 10;

interface RowWindow {
  readonly height: number;
  /** The rows to draw. */
  readonly indexes: readonly number[];
  readonly firstInView: number;
  readonly rowsInView: number;
  readonly topOf: (index: number) => number;
  readonly reveal: (index: number) => void;
  readonly onScroll: () => void;
}

/**
 * Which rows are in view. The offset kept here is the truth and the scrollbar follows it, since a
 * very long list has more pixels than its scrollbar. A new `listKey` starts again from the top.
 */
export function useRowWindow(
  scroller: HTMLElement | null,
  total: number,
  listKey: string,
): RowWindow {
  const [viewport, setViewport] = useState(0);
  const [place, setPlace] = useVisitState('scroll', { listKey, offset: 0 });
  if (place.listKey !== listKey) setPlace({ listKey, offset: 0 });
  const { height, furthest, ratio } = scrollScale(total, viewport);
  const within = (wanted: number): number => Math.max(0, Math.min(wanted, furthest));
  const offset = within(place.offset);
  const scrollTop = Math.round(offset / ratio);
  const moveTo = (wanted: number): void => setPlace({ listKey, offset: within(wanted) });

  useLayoutEffect(() => {
    if (!scroller) return;
    const observer = new ResizeObserver(() => setViewport(scroller.clientHeight - HEAD_HEIGHT));
    observer.observe(scroller);
    return () => observer.disconnect();
  }, [scroller]);

  useLayoutEffect(() => {
    if (scroller && Math.abs(scroller.scrollTop - scrollTop) > 1)
      scroller.scrollTo({ top: scrollTop });
  }, [scroller, scrollTop]);

  // Left to the scrollbar, one notch of the wheel would skip whole screens.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    moveTo(offset + event.deltaY);
  });
  const isScaled = ratio > 1;
  useEffect(() => {
    if (!isScaled) return;
    scroller?.addEventListener('wheel', onWheel, { passive: false });
    return () => scroller?.removeEventListener('wheel', onWheel);
  }, [scroller, isScaled]);

  const firstInView = Math.ceil(offset / ROW_HEIGHT);
  const rowsInView = Math.floor(viewport / ROW_HEIGHT);
  const first = Math.max(0, firstInView - OVERSCAN);
  const length = Math.min(total, firstInView + rowsInView + OVERSCAN) - first;
  return {
    height,
    firstInView,
    rowsInView,
    indexes: Array.from({ length }, (_, index) => first + index),
    topOf: (index) => index * ROW_HEIGHT + (isScaled ? scrollTop - offset : 0),
    reveal: (index) => moveTo(offsetShowing(index, offset, viewport)),
    onScroll: () => {
      // A resize moves the scrollbar too, and is no wish to be elsewhere.
      if (scroller?.clientHeight !== viewport + HEAD_HEIGHT) return;
      if (Math.abs(scroller.scrollTop - scrollTop) > 1) {
        // Drawn in this frame, before a gliding scroll moves on and is pulled back.
        flushSync(() => moveTo(scroller.scrollTop * ratio));
      }
    },
  };
}
