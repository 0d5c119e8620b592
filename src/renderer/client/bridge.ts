import { SatchelError, type Result } from '../../domain/errors.ts';
import type { DesktopApi, EngineEvent, WindowApi } from '../../engine/index.ts';

declare global {
  interface Window {
    readonly satchel: {
      call(method: string, input: unknown): Promise<Result<unknown>>;
      onEvent(listener: (event: EngineEvent) => void): () => void;
    };
  }
}

type Api = WindowApi & DesktopApi;
export type Method = keyof Api;
export type Input<M extends Method> = Parameters<Api[M]>[0];
export type Output<M extends Method> = Awaited<ReturnType<Api[M]>>;

/** Calls the engine. A failure is thrown as a `SatchelError` whose message is fit to show. */
export async function call<M extends Method>(method: M, input: Input<M>): Promise<Output<M>> {
  const result = await window.satchel.call(method, input);
  if (!result.ok) throw new SatchelError(result.error.code, result.error.message);
  return result.value as Output<M>;
}
