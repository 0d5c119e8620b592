import { expect, test } from 'vitest';
import { startKizenSandbox } from '../../../sandbox/kizen/index.ts';
import { kizenLaptop } from '../../../testing/laptop.ts';

test("a connection's name starts the status line as it was typed", async () => {
  const { laptop, sandbox } = await kizenLaptop();
  const other = await startKizenSandbox({ size: 0 });
  try {
    const { url, secrets } = other;
    await laptop.api.addConnection({ platform: 'kizen', name: 'north', url, secrets });
    await laptop.api.sync();
    await sandbox.stop();
    expect((await laptop.api.sync()).summary).toMatch(/^crm: Offline/);
  } finally {
    await other.stop();
  }
});
