import { HOUR, SECOND, type Clock } from '../domain/clock.ts';
import { SatchelError, type ErrorCode } from '../domain/errors.ts';
import type { RunOutcome } from './outcome.ts';
import type { Runner } from './runner.ts';

/** Timers stand still while a laptop sleeps, so due times are checked against the clock. */
const TICK_MS = 5 * SECOND;
const FIRST_RETRY_MS = 5 * SECOND;
/** Trying a dead link costs the platform nothing, and finds a returning signal quickly. */
const LONGEST_OFFLINE_RETRY_MS = 30 * SECOND;
/** Waking, unlocking and reconnecting are one event to the user, and earn one sync. */
const SAME_WAKE_MS = 30 * SECOND;
const LONGEST_RETRY_AFTER_MS = HOUR;

const OFFLINE: ReadonlySet<ErrorCode> = new Set<ErrorCode>(['unreachable', 'captive-portal']);
/** Only a person can cure these, so trying sooner is no use. */
const LASTING: ReadonlySet<ErrorCode> = new Set<ErrorCode>([
  'unauthorized',
  'wrong-address',
  'key-missing',
]);

export interface SchedulerDependencies {
  readonly runner: Runner;
  readonly clock: Clock;
  /** The connections to keep in sync. None while working offline. */
  connectionIds(): readonly string[];
  intervalMs(connectionId: string): number;
  /** What the last sync left that trying again may cure. */
  leftOver(connectionId: string): 'pull' | 'push' | null;
}

export interface Scheduler {
  start(): void;
  /** The laptop woke or came back online. */
  wake(): void;
  /** Pull at once, because the user changed something that bears on it. */
  pullSoon(connectionId: string): void;
  pushSoon(connectionId: string): void;
  /** Takes in a sync that someone else started. */
  noteOutcome(connectionId: string, outcome: RunOutcome): void;
  /** How much longer the platform has asked to be left alone. */
  quietMs(connectionId: string): number;
  /** The platform told someone else that it is getting too many requests. */
  keepQuiet(connectionId: string, retryAfterMs: number | undefined): void;
  stop(): void;
}

interface Timetable {
  running: boolean;
  pullAt: number;
  pushAt: number;
  /** The platform asked for quiet until then. */
  notBefore: number;
  pulledAt: number;
  failures: number;
}

export function createScheduler(dependencies: SchedulerDependencies): Scheduler {
  const { runner, clock } = dependencies;
  const stopped = new AbortController();
  const timetables = new Map<string, Timetable>();
  let started = false;

  const timetableOf = (id: string): Timetable => {
    const timetable = timetables.get(id) ?? {
      running: false,
      pullAt: 0,
      pushAt: Infinity,
      notBefore: 0,
      pulledAt: -Infinity,
      failures: 0,
    };
    timetables.set(id, timetable);
    return timetable;
  };

  function quietMs(id: string): number {
    const left = timetableOf(id).notBefore - clock.now();
    // Longer than any that is ever planned means the clock was put back.
    return left > LONGEST_RETRY_AFTER_MS ? 0 : Math.max(left, 0);
  }

  function keepQuiet(id: string, wait = FIRST_RETRY_MS): void {
    const longer = Math.max(quietMs(id), Math.min(wait, LONGEST_RETRY_AFTER_MS));
    timetableOf(id).notBefore = clock.now() + longer;
  }

  function planRetry(id: string, { problem, retryAfterMs, stopped, upload }: RunOutcome): void {
    if (stopped) return;
    void upload?.then((outcome) => notePush(id, outcome));
    const timetable = timetableOf(id);
    const leftOver = problem ? 'pull' : dependencies.leftOver(id);
    if (leftOver) timetable.failures += 1;
    else if (!upload) timetable.failures = 0;
    if (!leftOver || (problem && LASTING.has(problem.code))) return;
    const longest =
      problem && OFFLINE.has(problem.code) ? LONGEST_OFFLINE_RETRY_MS : dependencies.intervalMs(id);
    // Jitter keeps a team's laptops from all coming back at once.
    const backoff =
      Math.min(FIRST_RETRY_MS * 2 ** (timetable.failures - 1), longest) * (1 - Math.random() / 4);
    // Never sooner than the backoff: "Retry-After: 0" would otherwise sync without a pause.
    const wait = Math.max(retryAfterMs ?? 0, backoff);
    const retryAt = clock.now() + Math.min(wait, LONGEST_RETRY_AFTER_MS);
    if (problem?.code === 'rate-limited' || retryAfterMs !== null) keepQuiet(id, wait);
    const due = leftOver === 'pull' ? 'pullAt' : 'pushAt';
    timetable[due] = Math.min(timetable[due], retryAt);
  }

  async function run(id: string, timetable: Timetable, pull: boolean): Promise<void> {
    timetable.running = true;
    timetable.pushAt = Infinity;
    if (pull) timetable.pullAt = Infinity;
    const outcome = await runner.sync(id, { pull, full: false, requested: false });
    timetable.running = false;
    if (stopped.signal.aborted) return;
    if (pull) notePull(id, outcome);
    else notePush(id, outcome);
    tick();
  }

  function notePush(id: string, outcome: RunOutcome): void {
    if (!stopped.signal.aborted) safely(() => planRetry(id, outcome));
  }

  function notePull(id: string, outcome: RunOutcome): void {
    const timetable = timetableOf(id);
    timetable.pulledAt = outcome.problem ? -Infinity : clock.now();
    const wasAskedMeanwhile = timetable.pullAt === 0;
    // This stands if the interval cannot be read, so that there is always a next pull.
    if (!wasAskedMeanwhile) timetable.pullAt = clock.now() + LONGEST_OFFLINE_RETRY_MS;
    safely(() => {
      if (!wasAskedMeanwhile) timetable.pullAt = clock.now() + dependencies.intervalMs(id);
      planRetry(id, outcome);
    });
  }

  function tick(): void {
    if (!started || stopped.signal.aborted) return;
    safely(() => {
      const now = clock.now();
      for (const id of dependencies.connectionIds()) {
        const timetable = timetableOf(id);
        // A time further off than any that is ever planned means the clock was put back.
        const isDue = (at: number, longest: number): boolean =>
          at <= now || (at < Infinity && at > now + longest);
        if (timetable.running || quietMs(id) > 0) continue;
        const pull = isDue(timetable.pullAt, dependencies.intervalMs(id));
        if (pull || isDue(timetable.pushAt, LONGEST_RETRY_AFTER_MS)) void run(id, timetable, pull);
      }
    });
  }

  async function keepTicking(): Promise<void> {
    while (!stopped.signal.aborted) {
      tick();
      await clock.sleep(TICK_MS, stopped.signal);
    }
  }

  return {
    start() {
      if (started) return;
      started = true;
      void keepTicking();
    },
    wake() {
      for (const timetable of timetables.values()) {
        const isFresh = Math.abs(clock.now() - timetable.pulledAt) < SAME_WAKE_MS;
        if (!timetable.running && !isFresh) timetable.pullAt = 0;
      }
      tick();
    },
    pullSoon(id) {
      timetableOf(id).pullAt = 0;
      tick();
    },
    pushSoon(id) {
      if (!started) return;
      timetableOf(id).pushAt = 0;
      runner.askToPush(id);
      tick();
    },
    noteOutcome: notePull,
    quietMs,
    keepQuiet,
    stop: () => stopped.abort(),
  };
}

/** A file that cannot be read must not end the timetable. The next sync meets it and reports it. */
function safely(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SatchelError)) throw error;
  }
}
