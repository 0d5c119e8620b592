import { useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import type { Input, Output } from '../client/bridge.ts';
import { useWrite } from '../client/hooks.ts';

type Switch = 'openDemo' | 'leaveDemo' | 'resetDemo' | 'unlock' | 'recover' | 'restoreBackup';

/** Opens another profile, and forgets everything that was read from the last one. */
export function useProfileSwitch<M extends Switch>(
  method: M,
): UseMutationResult<Output<M>, Error, Input<M>> {
  const client = useQueryClient();
  const navigate = useNavigate();
  return useWrite(method, async () => {
    await navigate('/', { replace: true });
    await client.resetQueries();
  });
}
