import { z } from 'zod';
import { invalidInput, toProblem, type Result } from '../domain/errors.ts';
import { suggesting, type FileDialog, type Secret, type TraitTable } from '../engine/index.ts';
import type { Engine } from './engine/supervisor.ts';

type Call = (method: string, input: unknown) => Promise<Result<unknown>>;

/** What only the main process can show. */
export interface Dialogs {
  /** Null when the user cancels. */
  choosePath(dialog: FileDialog): Promise<string | null>;
  readonly showSecret: Readonly<Record<Secret, (secret: string) => Promise<void>>>;
}

const fileCall = z.object({ method: z.string(), input: z.looseObject({}).default({}) });

function refusal(message: string): Result<never> {
  return { ok: false, error: toProblem(invalidInput(message)) };
}

/**
 * The engine as the window may use it. It reaches only the methods that declare `window`, names no
 * path and is given no secret.
 */
export function windowCalls(engine: Pick<Engine, 'call' | 'traits'>, dialogs: Dialogs): Call {
  let asked: ReturnType<Engine['traits']> | null = null;
  function traitTable(): ReturnType<Engine['traits']> {
    return (asked ??= engine.traits().then((result) => {
      if (!result.ok) asked = null;
      return result;
    }));
  }
  // Asked now, so that the answer is here before the window has loaded.
  void traitTable();

  async function answer(method: string, input: unknown, secret?: Secret): Promise<Result<unknown>> {
    const result = await engine.call(method, input);
    if (!secret || !result.ok) return result;
    await dialogs.showSecret[secret](String(result.value));
    return { ok: true, value: null };
  }

  async function withFile(table: TraitTable, request: unknown): Promise<Result<unknown>> {
    const { data } = fileCall.safeParse(request);
    const traits = data && table.get(data.method);
    if (!data || !traits?.window || !traits.file) return refusal('That call takes no file.');
    const { suggestedName, ...input } = data.input;
    const path = await dialogs.choosePath(
      typeof suggestedName === 'string' ? suggesting(traits.file, suggestedName) : traits.file,
    );
    if (path === null) return { ok: true, value: null };
    const result = await answer(data.method, { ...input, path }, traits.secret);
    return result.ok ? { ok: true, value: { output: result.value } } : result;
  }

  return async (method, input) => {
    const table = await traitTable();
    if (!table.ok) return table;
    if (method === 'withFile') return withFile(table.value, input);
    const traits = table.value.get(method);
    if (!traits?.window) return refusal(`The window has no call named "${method}".`);
    if (traits.file) return refusal('That call needs a file that the user chose.');
    return answer(method, input, traits.secret);
  };
}
