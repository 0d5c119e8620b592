import type { z } from 'zod';
import { invalidInput, toProblem, type Result } from '../../domain/errors.ts';

export type Lane = 'quick' | 'slow';

export interface Handler<Context, Input, Output> {
  /** Validates before it acts, whoever calls. */
  readonly run: (context: Context, input: Input) => Promise<Output>;
  /** Set when it can run on a reader thread. Each lane is one, so slow never holds up quick. */
  readonly lane?: Lane;
}

export type Handlers<Context> = Readonly<Record<string, Handler<Context, never, unknown>>>;

/** The typed methods that a map of handlers becomes. */
export type ApiOf<Map> = {
  readonly [Name in keyof Map]: Map[Name] extends Handler<never, infer Input, infer Output>
    ? undefined extends Input
      ? (input?: Input) => Promise<Output>
      : (input: Input) => Promise<Output>
    : never;
};

export function handler<Context, Schema extends z.ZodType, Output>(
  schema: Schema,
  act: (context: Context, input: z.output<Schema>) => Output | Promise<Output>,
): Handler<Context, z.input<Schema>, Output> {
  return {
    run: async (context, input) => {
      const parsed = schema.safeParse(input);
      if (parsed.success) return act(context, parsed.data);
      const causes = parsed.error.issues.map(({ path, message }) =>
        path.length > 0 ? `${path.join('.')}: ${message}` : message,
      );
      throw invalidInput(causes.join('; '));
    },
  };
}

export function bindHandlers<Context, Map extends Handlers<Context>>(
  handlers: Map,
  context: Context,
): ApiOf<Map> {
  const methods = Object.entries(handlers).map(([name, { run }]) => [
    name,
    (input: never) => run(context, input),
  ]);
  return Object.fromEntries(methods) as ApiOf<Map>;
}

/** For callers across a process boundary: any name and any input give a `Result`. */
export async function callSafely(
  api: object,
  method: string,
  input: unknown,
): Promise<Result<unknown>> {
  try {
    if (!Object.hasOwn(api, method)) throw invalidInput(`Satchel has no call named "${method}".`);
    const call = api[method as keyof typeof api] as (input: unknown) => Promise<unknown>;
    return { ok: true, value: await call(input) };
  } catch (error) {
    return { ok: false, error: toProblem(error) };
  }
}
