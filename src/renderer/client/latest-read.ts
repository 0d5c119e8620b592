import { hashKey, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { SECOND } from '../../domain/clock.ts';
import type { Input, Output } from './bridge.ts';
import { readOptions } from './hooks.ts';
import type { ReadMethod } from './topics.ts';

/** Answers that were typed or scrolled past are let go soon. */
const KEPT_MS = 60 * SECOND;

interface Answer<M extends ReadMethod> {
  readonly input: Input<M>;
  readonly output: Output<M>;
}

export interface LatestRead<M extends ReadMethod> {
  /** The newest answer, with the question it answers. */
  readonly data: Answer<M> | undefined;
  readonly error: Error | null;
  /** The answer to the question now being asked has not come yet. */
  readonly isBehind: boolean;
  refetch(): Promise<unknown>;
}

/**
 * For reads that may take seconds. One runs at a time, and the questions asked meanwhile are
 * skipped but for the last, so that typing or dragging a scrollbar builds no queue.
 */
export function useLatestRead<M extends ReadMethod>(method: M, wanted: Input<M>): LatestRead<M> {
  const [asked, setAsked] = useState(wanted);
  const [answer, setAnswer] = useState<Answer<M>>();
  const query = useQuery({ ...readOptions(method, asked), gcTime: KEPT_MS });
  const { data: output, error, isPending, refetch } = query;
  if (output !== undefined && (output !== answer?.output || asked !== answer.input)) {
    setAnswer({ input: asked, output });
  }
  const isOutdated = hashKey([asked]) !== hashKey([wanted]);
  if (isOutdated && !isPending) setAsked(wanted);
  return { data: answer, error, isBehind: isOutdated || isPending, refetch };
}
