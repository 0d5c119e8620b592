import {
  keepPreviousData,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { call, type Input, type Method, type Output } from './bridge.ts';
import type { ReadMethod } from './topics.ts';

export function readOptions<M extends ReadMethod>(
  method: M,
  input: Input<M>,
): { queryKey: readonly unknown[]; queryFn: () => Promise<Output<M>> } {
  return { queryKey: [method, input], queryFn: () => call(method, input) };
}

/** Reads from the engine, and again whenever the answer may have changed. */
export function useRead<M extends ReadMethod>(
  method: M,
  input?: Input<M>,
  { enabled = true, keepPrevious = false } = {},
): UseQueryResult<Output<M>> {
  const placeholderData = keepPrevious ? keepPreviousData : undefined;
  return useQuery({ ...readOptions(method, input), enabled, placeholderData });
}

export function useWrite<M extends Method>(
  method: M,
  onSuccess?: (output: Output<M>) => unknown,
): UseMutationResult<Output<M>, Error, Input<M>> {
  return useMutation({ mutationFn: (input: Input<M>) => call(method, input), onSuccess });
}
