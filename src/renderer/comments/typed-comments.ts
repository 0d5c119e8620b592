import { useLocation, useNavigate } from 'react-router';
import type { RecordAddress } from '../../engine/index.ts';
import { recordPath } from '../shell/paths.ts';
import { useKeptSlots, useKeptState, type Kept } from '../shell/visits.tsx';
import { isInDialog } from '../ui/dialog.tsx';
import { useUnsavedWork } from '../ui/use-unsaved-work.ts';

const SLOT = 'comment ';

export function useTypedComment(address: RecordAddress): Kept<string> {
  return useKeptState(SLOT + recordPath(address), '');
}

/** A typed comment outlives its screen, so its record is brought back to show what would be lost. */
export function TypedCommentGuard(): null {
  const typed = useKeptSlots<string>(SLOT);
  const { pathname } = useLocation();
  const navigate = useNavigate();
  useUnsavedWork(() => {
    const paths = typed().flatMap(([path, text]) => (text.trim() === '' ? [] : path));
    if (paths[0] && !paths.includes(pathname) && !isInDialog()) void navigate(paths[0]);
    return paths.length > 0;
  });
  return null;
}
