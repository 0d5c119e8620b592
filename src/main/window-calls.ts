import { z } from 'zod';
import { invalidInput, toProblem, type Result } from '../domain/errors.ts';
import { FILE_METHODS, suggesting, type FileDialog } from '../engine/runtime/file-methods.ts';

type Call = (method: string, input: unknown) => Promise<Result<unknown>>;

/** What only the main process can show. */
export interface Dialogs {
  /** Null when the user cancels. */
  choosePath(dialog: FileDialog): Promise<string | null>;
  showRecoveryKey(key: string): Promise<void>;
  showWebhookAddress(address: string): Promise<void>;
}

const fileDialogs: ReadonlyMap<string, FileDialog> = new Map(Object.entries(FILE_METHODS));
const fileCall = z.object({ method: z.string(), input: z.looseObject({}).default({}) });

function refusal(message: string): Result<never> {
  return { ok: false, error: toProblem(invalidInput(message)) };
}

async function withFile(call: Call, dialogs: Dialogs, request: unknown): Promise<Result<unknown>> {
  const { data } = fileCall.safeParse(request);
  const dialog = data && fileDialogs.get(data.method);
  if (!dialog) return refusal('That call takes no file.');
  const { suggestedName, ...input } = data.input;
  const path = await dialogs.choosePath(
    typeof suggestedName === 'string' ? suggesting(dialog, suggestedName) : dialog,
  );
  if (path === null) return { ok: true, value: null };
  const result = await call(data.method, { ...input, path });
  return result.ok ? { ok: true, value: { output: result.value } } : result;
}

/** The answer is a secret, so it goes to a native dialog. */
async function shownNatively(
  result: Result<unknown>,
  show: (secret: string) => Promise<void>,
): Promise<Result<unknown>> {
  if (!result.ok) return result;
  await show(String(result.value));
  return { ok: true, value: null };
}

/** The engine as the window may use it: it names no path and is given no secret. */
export function windowCalls(call: Call, dialogs: Dialogs): Call {
  return async (method, input) => {
    if (method === 'withFile') return withFile(call, dialogs, input);
    if (method === 'makeRecoveryKey')
      return shownNatively(await call(method, undefined), (key) => dialogs.showRecoveryKey(key));
    if (method === 'revealWebhookAddress')
      return shownNatively(await call(method, input), (url) => dialogs.showWebhookAddress(url));
    if (fileDialogs.has(method)) return refusal('That call needs a file that the user chose.');
    return call(method, input);
  };
}
