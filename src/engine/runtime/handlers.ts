import type { z } from 'zod';
import { invalidInput, toProblem, type Result } from '../../domain/errors.ts';
import type { FileDialog } from './chosen-files.ts';
import type { Traits, TraitTable } from './traits.ts';

export interface Handler<Context, Input, Output, Declared = Traits> {
  readonly traits: Declared;
  /** Validates before it acts, whoever calls. */
  readonly run: (context: Context, input: Input) => Promise<Output>;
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

/** The names of the handlers that declare these traits. */
export type NamesWith<Map, Wanted> = {
  [Name in keyof Map]: Map[Name] extends { readonly traits: Wanted } ? Name : never;
}[keyof Map];

/** A handler that takes a path compiles as open to the window only with a file dialog. */
type TraitsFor<Input> = Input extends { readonly path: string }
  ? Traits & ({ readonly window?: never } | { readonly file: FileDialog })
  : Traits;

/** Runs one call, and does around it what its traits ask for. */
export type CallWrapper = (
  traits: Traits,
  input: unknown,
  run: () => Promise<unknown>,
) => Promise<unknown>;

export function handler<Context, Schema extends z.ZodType, Output, const Declared extends Traits>(
  traits: Declared & NoInfer<TraitsFor<z.input<Schema>>>,
  schema: Schema,
  act: (context: Context, input: z.output<Schema>) => Output | Promise<Output>,
): Handler<Context, z.input<Schema>, Output, Declared> {
  return {
    traits,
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
  wrap: CallWrapper = (_traits, _input, run) => run(),
): ApiOf<Map> {
  const methods = Object.entries(handlers).map(([name, { traits, run }]) => [
    name,
    (input: never) => wrap(traits, input, () => run(context, input)),
  ]);
  return Object.fromEntries(methods) as ApiOf<Map>;
}

export function traitsOf(handlers: Handlers<never>): TraitTable {
  return new Map(Object.entries(handlers).map(([name, { traits }]) => [name, traits]));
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
