import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../domain/clock.ts';
import { connected, PLATFORMS } from '../../testing/conformance/connected.ts';
import { mirrorFile } from './testing/mirror-file.ts';

const IMPORTED = 250;
/** The requests of each listing. Comind.work's are the import's changes, the scan, and the history. */
const SCANS: Record<string, number[]> = { kizen: [4], comind: [3, 4, 4], qaction: [5] };

describe.each(PLATFORMS.filter(([id]) => id in SCANS))('%s', (id, adapter) => {
  /** Days ago, several pages of records came within a few minutes. */
  async function afterImport() {
    const story = await connected(adapter, { maxPageSize: 100 });
    const { server, clock, sync } = story;
    let requests = 0;
    server.intercept({}, () => void requests++);
    const cost = async (wait = 0) => {
      clock.time += wait;
      const before = requests;
      expect(await sync()).toMatchObject({ upToDate: true });
      return requests - before;
    };
    for (const name of ['One', 'Two', 'Three']) story.add('record', name);
    await cost();
    // By now the collections that seldom change are read hourly.
    for (let hours = 0; hours < 2; hours++) await cost(HOUR);
    const small = { hourly: await cost(HOUR), each: await cost() };
    for (let n = 3; n < IMPORTED; n++) {
      clock.time += SECOND;
      server.record.add({ [server.record.label]: `Imported ${n}` });
    }
    await cost(4 * DAY);
    await cost();
    return { ...story, cost, small };
  }

  test('with nothing changed a sync writes no record, and lists a collection once', async () => {
    const story = await afterImport();
    const db = mirrorFile(story);
    for (const write of ['INSERT', 'UPDATE', 'DELETE']) {
      db.exec(`CREATE TRIGGER no_${write} BEFORE ${write} ON records
               BEGIN SELECT RAISE(ABORT, 'A row was written'); END`);
    }
    const { cost, small } = story;
    expect(await cost(5 * MINUTE)).toBe(small.each);
    const furtherPages = SCANS[id].reduce((sum, requests) => sum + requests - 1, 0);
    expect(await cost(HOUR)).toBe(small.hourly + furtherPages);
    expect(await cost()).toBe(small.each);
  });

  test('the next change is still found', async () => {
    const { server, cost, onServer, mirrored, remote } = await afterImport();
    server.record.edit(onServer('record', 'Imported 7')[0].id, { [server.record.label]: 'Edited' });
    await cost();
    expect(await mirrored('record')).toEqual(remote('record'));
  });
});
