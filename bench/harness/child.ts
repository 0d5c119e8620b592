import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

interface Child<Reply> {
  readonly reply: Reply;
  readonly stop: () => Promise<void>;
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

/** Starts a file that calls `answerParent`, and leaves it running once it has answered. */
export function startChild<Reply>(file: URL, input: unknown): Promise<Child<Reply>> {
  const child = fork(file, [JSON.stringify(input)], { stdio: ['ignore', 2, 2, 'ipc'] });
  return new Promise((resolve, reject) => {
    child.once('message', (reply) => resolve({ reply: reply as Reply, stop: () => stop(child) }));
    child.once('error', reject);
    child.once('exit', (code, signal) => {
      reject(new Error(`${file.pathname} ended with ${String(code ?? signal)} and no answer.`));
    });
  });
}

/** Runs a file in a process of its own, so that its start and its memory are measured alone. */
export async function inChild<Reply>(file: URL, input: unknown): Promise<Reply> {
  const child = await startChild<Reply>(file, input);
  await child.stop();
  return child.reply;
}

/** The child's side. It ends with its parent, however that ends. */
export async function answerParent(
  work: (input: never) => object | Promise<object>,
): Promise<void> {
  process.once('disconnect', () => process.exit());
  const reply = await work(JSON.parse(process.argv[2] ?? 'null') as never);
  process.send?.(reply);
}
