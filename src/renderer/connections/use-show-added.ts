import { useRead } from '../client/hooks.ts';

/** Call after adding a connection, so that the next screen lists it and does not say "Up to date". */
export function useShowAdded(): () => Promise<unknown> {
  const connections = useRead('listConnections');
  const status = useRead('getStatus');
  return () => Promise.all([connections.refetch(), status.refetch()]);
}
