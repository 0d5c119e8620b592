import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { kizenLaptop } from './laptop.ts';

const COMPILE_CACHE = join(import.meta.dirname, '../../node_modules/.cache/node');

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
    const node = [process.execPath, join(import.meta.dirname, 'child-laptop.ts')];
    const child = spawn(
      'sh',
      ['-c', 'ulimit -f "$0" && exec "$@"', fileLimit, ...node, JSON.stringify(input)],
      {
        env: {
          ...process.env,
          NODE_COMPILE_CACHE: fileLimit === 'unlimited' ? COMPILE_CACHE : '',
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
