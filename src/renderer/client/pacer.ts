import { SECOND } from '../../domain/clock.ts';

const LEAST_REST_MS = 2 * SECOND;
/** Resting this many times as long as the work took leaves the pull most of the machine. */
const REST_PER_WORK = 4;

type Work = () => Promise<void>;

/** Runs each key's work at once, then rests. Work asked for meanwhile runs once, after the rest. */
export function createPacer(): (key: string, work: Work) => void {
  const waiting = new Map<string, Work | null>();
  const run = async (key: string, work: Work): Promise<void> => {
    waiting.set(key, null);
    const start = performance.now();
    await work();
    const rest = Math.max(LEAST_REST_MS, (performance.now() - start) * REST_PER_WORK);
    setTimeout(() => {
      const next = waiting.get(key);
      if (next) void run(key, next);
      else waiting.delete(key);
    }, rest);
  };
  return (key, work) => {
    if (waiting.has(key)) waiting.set(key, work);
    else void run(key, work);
  };
}
