import { setTimeout as delay } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldRep } from '../../testing/field-rep.ts';

const onPosix = test.skipIf(process.platform === 'win32');
const MINUTES = 60_000;

const moment = fc.record({
  // Counted from the process's first request, from its create, or from its first page.
  from: fc.constantFrom(/./, /scheduled-activity$/, /^\/records\/.*search$/),
  skip: fc.nat(3),
  stored: fc.boolean(),
  delayMs: fc.nat(8),
});

onPosix.each([1, 2, 3, 4, 5])(
  'ten kills with seed %i lose nothing and double nothing',
  async (seed) => {
    const { laptop, sandbox, inChild, arrived } = await fieldRep();
    const acknowledged: string[] = [];
    const kills = await fc.sample(moment, { seed, numRuns: 10 });
    for (const [round, kill] of kills.entries()) {
      await laptop.engine.close();
      sandbox.records.add('companies', { name: `Mill ${round}` });
      const notes = [`Visit ${round}a`, `Visit ${round}b`];
      const { child, ended } = inChild({ notes, sync: true });
      const atCreate = kill.from.source.includes('scheduled');
      let countdown = atCreate ? 0 : kill.skip;
      let counting = false;
      const stop = sandbox.intercept({}, async ({ method, path }, proceed) => {
        counting ||= kill.from.test(path) && (!atCreate || method === 'POST');
        if (!counting || countdown-- !== 0) return undefined;
        const reply = kill.stored ? await proceed() : 'drop';
        // With a delay the reply gets through, so the kill lands around the commit that follows.
        if (kill.stored && kill.delayMs % 2)
          void delay(kill.delayMs).then(() => child.kill('SIGKILL'));
        else child.kill('SIGKILL');
        return reply;
      });
      const { signal, said, err } = await ended;
      stop();
      expect([signal, said], err).toEqual(['SIGKILL', ['saved', 'saved']]);
      acknowledged.push(...notes);

      await laptop.restart();
      expect((await laptop.api.getRecovery()).mirrorWasRebuilt).toBe(false);
      const shown = (await laptop.api.getAgenda()).upcoming.map(({ note }) => note);
      expect(new Set(arrived()).size).toBe(arrived().length);
      expect([...new Set([...shown, ...arrived()])].sort()).toEqual(acknowledged);
    }
    expect((await laptop.api.sync()).upToDate).toBe(true);
    expect(arrived()).toEqual(acknowledged);
    expect((await laptop.api.getAgenda()).upcoming).toHaveLength(acknowledged.length);
  },
  5 * MINUTES,
);

onPosix(
  'while one process is sending, others on the profile send nothing twice',
  async () => {
    const { laptop, sandbox, inChild, book, arrived } = await fieldRep();
    await book('First');
    const rivals = Promise.withResolvers<unknown>();
    // The create is held in flight, unstored, until both rivals have tried.
    sandbox.intercept({ method: 'POST', path: /scheduled-activity$/, times: 1 }, async () => {
      const rival = inChild({ notes: ['Second'], sync: true }).ended;
      rivals.resolve(Promise.all([rival, laptop.api.sync()]));
      await rivals.promise;
    });
    expect(await inChild({ notes: [], sync: true }).ended).toMatchObject({ code: 0 });
    await rivals.promise;
    await laptop.api.sync();
    expect(arrived()).toEqual(['First', 'Second']);
  },
  2 * MINUTES,
);

onPosix(
  'on a full disk, what is called saved is saved, and the rest is an error',
  async () => {
    const { laptop, inChild, arrived } = await fieldRep();
    await laptop.engine.close();
    const notes = Array.from({ length: 14 }, (_, index) => `Visit ${index + 10}`);
    const { said, err } = await inChild({ notes, sync: false }, '256').ended;
    expect(new Set(said), err).toEqual(new Set(['saved', 'disk-full']));
    await laptop.restart();
    await laptop.api.sync();
    expect(arrived()).toEqual(notes.filter((_, index) => said[index] === 'saved'));
  },
  2 * MINUTES,
);
