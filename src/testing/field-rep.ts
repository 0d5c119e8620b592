import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { kizenLaptop } from './laptop.ts';

// Under node_modules, so that the bundle finds the native modules.
const CACHE = join(import.meta.dirname, '../../node_modules/.cache/child-laptop');
let isBundled = false;

function childProgram() {
  const file = join(CACHE, 'child-laptop.mjs');
  if (!isBundled)
    execFileSync(process.execPath, [join(import.meta.dirname, 'bundle-child.ts'), file]);
  isBundled = true;
  return file;
}

/** A synced laptop with one customer to book, here or from another process. */
export async function fieldRep() {
  const { laptop, sandbox, connectionId } = await kizenLaptop();
  const { id } = sandbox.records.add('companies', { name: 'Zephyr Mill' });
  await laptop.api.sync();
  const record = await laptop.at(`crm/companies/${id}`);
  const links = [{ id, label: 'Zephyr Mill', collection: record.collectionId }];
  const activity = { connectionId, type: 'Site Visit', due: '2027-01-14T10:00', links };

  /** `fileLimit` is in blocks of 512 bytes. */
  function inChild(job: { notes: string[]; sync: boolean }, fileLimit = 'unlimited') {
    const { dir, databaseKey } = laptop;
    const input = { dir, databaseKey, secrets: [...laptop.vault.items], activity, ...job };
    // The child ends before the optimising compilers would repay their work.
    const node = [process.execPath, '--no-opt', '--liftoff-only', childProgram()];
    const child = spawn(
      'sh',
      ['-c', 'ulimit -f "$0" && exec "$@"', fileLimit, ...node, JSON.stringify(input)],
      {
        env: {
          ...process.env,
          NODE_COMPILE_CACHE: fileLimit === 'unlimited' ? CACHE : '',
        },
      },
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).then(
      ([[code, signal], out, err]) => ({ code, signal, err, said: out.split('\n').slice(0, -1) }),
    );
    return { child, ended };
  }
  return {
    laptop,
    sandbox,
    record,
    inChild,
    book: (note: string) => laptop.api.scheduleActivity({ ...activity, note }),
    arrived: () =>
      sandbox.scheduled
        .list()
        .map(({ note }) => note)
        .sort(),
  };
}
