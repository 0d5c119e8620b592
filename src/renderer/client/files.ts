import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { SatchelError } from '../../domain/errors.ts';
import type { FileMethod } from '../../engine/index.ts';
import type { Input, Output } from './bridge.ts';

type FileInput<M extends FileMethod> = Omit<Input<M>, 'path'> & { suggestedName?: string };
/** Null when the user cancelled the dialog. */
type Chosen<M extends FileMethod> = { readonly output: Output<M> } | null;

/** Runs a method on a file that the user picks in the system's dialog. */
export function useFileCall<M extends FileMethod>(
  method: M,
  onDone: (output: Output<M>) => void,
): UseMutationResult<Chosen<M>, Error, FileInput<M>> {
  return useMutation({
    mutationFn: async (input: FileInput<M>) => {
      const result = await window.satchel.call('withFile', { method, input });
      if (!result.ok) throw new SatchelError(result.error.code, result.error.message);
      return result.value as Chosen<M>;
    },
    onSuccess: (chosen) => {
      if (chosen) onDone(chosen.output);
    },
  });
}
