import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { superviseEngine } from './supervisor.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function supervise() {
  const children = [];
  const events = [];
  const shared = [];
  const engine = superviseEngine(
    () => {
      const child = Object.assign(new EventEmitter(), { inbox: [], kill: vi.fn() });
      children.push(child);
      return {
        send: (message) => child.inbox.push(message),
        onMessage: (listener) => child.on('message', listener),
        onExit: (listener) => child.once('exit', listener),
        kill: child.kill,
      };
    },
    (event) => events.push(event),
    async (reads) => void shared.push(reads),
  );
  return { engine, children, events, shared };
}

function echo(child, { id, input }) {
  child.emit('message', { kind: 'reply', id, result: { ok: true, value: input } });
}

test('replies find their calls in any order', async () => {
  const { engine, children } = supervise();
  const calls = [engine.call('echo', 'first'), engine.call('echo', 'second')];
  for (const message of children[0].inbox.toReversed()) echo(children[0], message);
  expect((await Promise.all(calls)).map((result) => result.value)).toEqual(['first', 'second']);
});

test('a crash fails the calls in flight without repeating them, and later calls wait', async () => {
  const { engine, children, events } = supervise();
  const inFlight = engine.call('schedule', 'visit');
  children[0].emit('exit');
  expect(await inFlight).toMatchObject({ ok: false, error: { code: 'internal' } });

  const later = engine.call('echo', 'later');
  vi.runOnlyPendingTimers();
  expect(events).toEqual([{ type: 'changed', topics: ['session'] }]);
  expect(children[1].inbox).toMatchObject([{ input: 'later' }]);
  echo(children[1], children[1].inbox[0]);
  expect(await later).toEqual({ ok: true, value: 'later' });
});

test('reads are shared with the reader threads only while the engine lives', async () => {
  const { children, shared } = supervise();
  children[0].emit('message', { kind: 'share', id: 7, reads: 'profile' });
  await Promise.resolve();
  expect(children[0].inbox).toEqual([{ kind: 'shared', id: 7 }]);
  children[0].emit('exit');
  expect(shared).toEqual(['profile', null]);
});

test('restarts slow down while crashes go on, and are quick again after a healthy run', () => {
  const { children } = supervise();
  const crash = () => {
    const before = Date.now();
    children.at(-1).emit('exit');
    vi.runOnlyPendingTimers();
    return Date.now() - before;
  };
  expect(Array.from({ length: 8 }, crash)).toEqual([250, 500, 1e3, 2e3, 4e3, 8e3, 1e4, 1e4]);
  vi.advanceTimersByTime(60_000);
  expect(crash()).toBe(250);
});

test('closing lets the engine finish, and starts no other', async () => {
  const { engine, children } = supervise();
  const closed = engine.close();
  expect(children[0].inbox).toEqual([{ kind: 'close' }]);
  children[0].emit('exit');
  await closed;
  vi.runAllTimers();
  expect(children).toHaveLength(1);
  expect(children[0].kill).not.toHaveBeenCalled();
  expect(await engine.call('echo', 1)).toMatchObject({ ok: false });
});

test('an engine that hangs does not stop the app from quitting', async () => {
  const { engine, children } = supervise();
  const closed = engine.close();
  vi.runOnlyPendingTimers();
  await closed;
  expect(children[0].kill).toHaveBeenCalledOnce();
});

test('closing between a crash and its restart answers the waiting calls', async () => {
  const { engine, children } = supervise();
  children[0].emit('exit');
  const waiting = engine.call('echo', 1);
  await engine.close();
  vi.runAllTimers();
  expect(await waiting).toMatchObject({ ok: false });
  expect(children).toHaveLength(1);
});
