import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connected } from '../../../connectors/qaction/testing/connected.ts';
import { DAY, MINUTE } from '../../../domain/clock.ts';
import { attachmentSchema, MEGABYTE } from '../../../domain/documents.ts';
import { startComindSandbox } from '../../../sandbox/comind/index.ts';
import type { Interceptor } from '../../../sandbox/kit/intercept.ts';
import { startKizenSandbox } from '../../../sandbox/kizen/index.ts';
import { startQActionSandbox } from '../../../sandbox/qaction/index.ts';
import { startTeambridgeSandbox } from '../../../sandbox/teambridge/index.ts';
import { skippingClock } from '../../../testing/clocks.ts';
import { GATEWAYS } from '../../../testing/gateways.ts';
import { copyOf, openLaptop } from '../../../testing/laptop.ts';
import { scratchFolder } from '../../../testing/folders.ts';

const SECRET = 'the cellar door code';
const PHOTO = Buffer.concat([Buffer.from(`<p>${SECRET}`), randomBytes(2000)]);

const PLATFORMS = {
  kizen: {
    start: startKizenSandbox,
    collection: 'companies',
    title: 'name',
    limit: 50,
    bytes: '/storage',
  },
  teambridge: {
    start: startTeambridgeSandbox,
    collection: 'Locations',
    title: 'Name',
    limit: 100,
    bytes: '/v1/documents',
  },
  comind: {
    start: startComindSandbox,
    collection: 'DESK!TICKET',
    title: 'title',
    limit: 100,
    bytes: /^\/upload-tus\//,
  },
  qaction: {
    start: startQActionSandbox,
    collection: 'EntityCustomer',
    title: 'Name',
    limit: 100,
    bytes: '/document',
  },
};
type Name = keyof typeof PLATFORMS;
const NAMES = Object.keys(PLATFORMS) as Name[];

const loseReply: Interceptor = async (_request, proceed) => (await proceed(), 'drop');

/** A laptop with one record, "Pine Mill", that it made offline and has not sent yet. */
async function story(platform: Name, settings: Record<string, string> = {}, size = 0) {
  const clock = skippingClock();
  const { start, collection, title } = PLATFORMS[platform];
  const sandbox = await start({ size, now: clock.now });
  onTestFinished(() => sandbox.stop());
  const laptop = openLaptop(clock);
  const { id: connectionId } = await laptop.api.addConnection({
    platform,
    name: 'it',
    url: sandbox.url,
    secrets: sandbox.secrets,
    settings: { ...('settings' in sandbox && sandbox.settings), ...settings },
  });
  const address = await laptop.api.resolveCollectionRef({ ref: `it/${collection}` });
  const { fields } = await laptop.api.getCollection(address);
  const titleId = fields.find(({ name }) => name === title).id;
  const required = fields.filter(({ type, required }) => type === 'person' && required);
  const owners = Object.fromEntries(required.map(({ id }) => [id, [{ id: sandbox.me.id }]]));
  const made = await laptop.api.createRecord({
    ...address,
    values: { ...owners, [titleId]: 'Pine Mill' },
  });
  const record = { ...address, id: made.record.id };
  const folder = scratchFolder();
  const place = platform === 'qaction' ? 'Site photo' : undefined;
  return {
    clock,
    sandbox,
    laptop,
    record,
    folder,
    place,
    titleId,
    attach(name = 'photo.jpg', to = record, filing = {}) {
      writeFileSync(join(folder, name), PHOTO);
      return laptop.api.attachFile({ ...to, path: join(folder, name), place, ...filing });
    },
    sync() {
      clock.time += MINUTE;
      return laptop.api.sync({ requested: false });
    },
    outbox: () => laptop.api.listOutbox(),
    documents: async () => (await laptop.api.getDocuments(record)).documents,
    onDisk: (shelf: string) => {
      const dir = join(laptop.dir, 'files', connectionId, shelf);
      return readdirSync(dir).map((file) => join(dir, file));
    },
    uploads: () =>
      sandbox.requests.filter(({ path }) => {
        const { bytes } = PLATFORMS[platform];
        return typeof bytes === 'string' ? path === bytes : bytes.test(path);
      }),
  };
}

describe.each(NAMES)('%s', (platform) => {
  test('a file attached to an unsent record survives a restart, encrypted, and arrives once', async () => {
    const { laptop, sandbox, record, attach, sync, outbox, documents, onDisk } =
      await story(platform);
    await attach('Küche 1.jpg');
    await laptop.restart();
    expect(readFileSync(onDisk('unsent')[0]).includes(SECRET)).toBe(false);
    expect((await outbox())[1]).toMatchObject({
      summary: 'Attach Küche 1.jpg to Pine Mill',
      waitingFor: 'Create Pine Mill',
    });
    expect(await documents()).toMatchObject([{ name: 'Küche 1.jpg', where: 'unsent' }]);
    expect((await laptop.api.getTimeline(record)).past).toMatchObject([
      { title: 'Attached Küche 1.jpg', pending: { state: 'pending' } },
    ]);

    expect(await sync()).toMatchObject({ upToDate: true });
    await sync();
    expect(sandbox.files.list().map(({ id }) => Buffer.from(sandbox.files.bytes(id)))).toEqual([
      PHOTO,
    ]);
    expect(await documents()).toMatchObject([
      { name: 'Küche 1.jpg', where: platform === 'teambridge' ? 'sent' : 'remote' },
    ]);
    expect(onDisk('unsent')).toEqual([]);
  });

  test("a gateway's answers reject no file, and remove none from the list or the laptop", async () => {
    const { laptop, sandbox, record, attach, sync, outbox, documents } = await story(platform);
    await attach('first.jpg');
    await sync();
    await sync();
    const [{ id: documentId, where }] = await documents();
    if (where === 'remote') await laptop.api.keepDocument({ ...record, documentId });
    await attach('second.jpg');
    const before = await documents();
    for (const [name, answer] of GATEWAYS) {
      const end = sandbox.intercept({}, answer);
      await sync();
      await laptop.api.refreshDocuments(record).catch((error) => {
        expect(error.code, name).toMatch(/blocked|wrong-address/);
      });
      expect(await outbox(), name).toMatchObject([{ state: 'pending' }]);
      expect(await documents(), name).toEqual(before);
      end();
    }
    await sync();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(sandbox.files.list()).toHaveLength(2);
  });

  test('an upload whose reply is lost waits for the user, and holds up no edit', async () => {
    const { laptop, sandbox, record, titleId, attach, sync, outbox, uploads } =
      await story(platform);
    await sync();
    const { entryId } = await attach();
    sandbox.intercept({ path: PLATFORMS[platform].bytes, times: 1 }, loseReply);
    await sync();
    await laptop.api.editRecord({ ...record, changes: { [titleId]: 'Oak Mill' } });
    await sync();
    await sync();
    expect(await outbox()).toMatchObject([{ id: entryId, state: 'unknown', needsUser: true }]);
    expect(uploads()).toHaveLength(1);

    await laptop.api.retryEntry({ id: entryId });
    await sync();
    // Where the first one can be seen on the record, the user is told so before it goes again.
    for (const { id, error } of await laptop.api.listOutbox()) {
      expect(error).toContain('file of this name');
      await laptop.api.retryEntry({ id });
    }
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(uploads()).toHaveLength(2);
  });

  test('a file that cannot go is refused on attaching, with the cause', async () => {
    const { laptop, record, folder, place, outbox } = await story(platform);
    const { limit } = PLATFORMS[platform];
    const path = join(folder, 'film.mov');
    const attach = (at = path) => laptop.api.attachFile({ ...record, path: at, place });
    await expect(attach()).rejects.toThrow('There is no file at');
    await expect(attach(folder)).rejects.toThrow('is not a file');
    writeFileSync(path, '');
    await expect(attach()).rejects.toThrow('film.mov is empty');
    truncateSync(path, limit * MEGABYTE + 1);
    await expect(attach()).rejects.toThrow(
      `film.mov is ${limit}.1 MB, and the limit for it is ${limit} MB`,
    );
    expect(await outbox()).toHaveLength(1);
  });
});

test.each(['kizen', 'comind', 'qaction'] as const)(
  '%s: a kept document is there offline',
  async (platform) => {
    const { laptop, record, folder, attach, sync, documents, onDisk } = await story(platform);
    await attach('page.html');
    await attach('other.jpg');
    await sync();
    await laptop.api.refreshDocuments(record);
    const idOf = async (name: string) => (await documents()).find((each) => each.name === name).id;
    const kept = { ...record, documentId: await idOf('page.html') };
    await laptop.api.keepDocument(kept);
    expect(readFileSync(onDisk('kept')[0]).includes(SECRET)).toBe(false);

    await laptop.api.updateSettings({ workOffline: true });
    await laptop.restart();
    const path = join(folder, 'copy');
    await laptop.api.saveDocument({ ...kept, path });
    expect(readFileSync(path)).toEqual(PHOTO);
    await expect(
      laptop.api.keepDocument({ ...record, documentId: await idOf('other.jpg') }),
    ).rejects.toMatchObject({ code: 'working-offline' });

    await laptop.api.stopKeepingDocument(kept);
    expect(onDisk('kept')).toEqual([]);
    expect((await documents()).map(({ where }) => where)).toEqual(['remote', 'remote']);
  },
);

test.each([
  ['kizen', /^\/records\/[^/]+\/[\da-f-]{36}$/, 'PATCH'],
  ['comind', '/tickets/multi', 'POST'],
] as const)(
  '%s: a lost reply to the attaching edit is settled by looking',
  async (platform, path, method) => {
    const { sandbox, attach, sync, documents, uploads } = await story(platform);
    await sync();
    await attach();
    sandbox.requests.length = 0;
    sandbox.intercept({ path, method, times: 1 }, loseReply);
    await sync();
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(uploads()).toHaveLength(1);
    expect(
      sandbox.requests.filter(({ body }) => /add_values|file_uid/.test(JSON.stringify(body))),
    ).toHaveLength(1);
    expect(await documents()).toHaveLength(1);
  },
);

describe('Kizen', () => {
  test("storage gets none of Kizen's headers, and a refusal there spares the sync", async () => {
    const { sandbox, attach, sync, outbox, uploads } = await story('kizen');
    await attach();
    sandbox.intercept({ path: '/storage' }, () => new Response('<Error/>', { status: 401 }));
    expect((await sync()).connections[0].problem).toBeNull();
    expect(Object.keys(uploads()[0].headers).filter((name) => name.startsWith('x-'))).toEqual([]);
    expect(await outbox()).toMatchObject([
      { state: 'rejected', error: expect.stringContaining('storage refused') },
    ]);
  });

  test('a storage address that is not https gets nothing', async () => {
    const { sandbox, attach, sync, outbox, uploads } = await story('kizen');
    await attach();
    sandbox.intercept({ path: '/s3/presigned-post' }, async (_request, proceed) =>
      Response.json({
        ...(await (await proceed()).json()),
        url: `ftp://127.0.0.1:${sandbox.port}/storage`,
      }),
    );
    await sync();
    expect(await outbox()).toMatchObject([
      { state: 'rejected', error: expect.stringContaining('not https') },
    ]);
    expect(uploads()).toEqual([]);
  });

  test("a new file joins the field's others, and an object with no files field takes none", async () => {
    const { laptop, record, folder, attach, sync } = await story('kizen', {}, 200);
    await sync();
    const { rows } = await laptop.api.listRecords({ ...record, limit: 100 });
    const company = {
      ...record,
      id: rows.find((row) => JSON.stringify(row).includes('Supply agreement')).id,
    };
    await attach('photo.jpg', company);
    await sync();
    const { documents } = await laptop.api.getDocuments(company);
    expect(documents.map(({ name }) => name.slice(0, 9))).toEqual(['Supply ag', 'photo.jpg']);
    await laptop.api.saveDocument({
      ...company,
      documentId: documents[0].id,
      path: join(folder, 'a'),
    });
    expect(readFileSync(join(folder, 'a'), 'utf8')).toMatch(/^%PDF/);

    const deals = await laptop.api.resolveCollectionRef({ ref: 'it/deals' });
    const [deal] = (await laptop.api.listRecords({ ...deals, limit: 1 })).rows;
    await expect(attach('photo.jpg', { ...deals, id: deal.id })).rejects.toThrow(
      'no place for files',
    );
  });
});

test("Comind.work's token does not follow an upload address to another origin", async () => {
  const { sandbox, attach, sync, outbox } = await story('comind');
  const other = await startComindSandbox({ size: 0 });
  onTestFinished(() => other.stop());
  sandbox.intercept(
    { path: '/upload-tus' },
    () => new Response(null, { status: 201, headers: { Location: `${other.url}/upload-tus/1` } }),
  );
  await attach();
  await sync();
  expect(other.requests).toEqual([]);
  expect(await outbox()).toMatchObject([
    { state: 'rejected', error: expect.stringContaining('credentials') },
  ]);
});

test('Teambridge says that a file is not tied to anything but a user', async () => {
  const { attach } = await story('teambridge');
  expect((await attach()).warnings).toEqual([expect.stringContaining('no link to this record')]);
});

describe('QAction', () => {
  test('a file needs its document type, and is indexed by its record', async () => {
    const { laptop, sandbox, record, folder, attach, sync } = await story('qaction');
    await attach();
    await expect(
      laptop.api.attachFile({ ...record, path: join(folder, 'photo.jpg') }),
    ).rejects.toThrow('Inspections / Site photo');
    await sync();
    const { id } = await laptop.api.getRecord(record);
    expect(sandbox.files.list()[0].details).toEqual({
      documentType: 'Site photo',
      indexValues: [
        { name: 'title', value: 'photo.jpg' },
        { name: 'RelatedTo', value: id },
      ],
    });
  });

  test('a title and index values are saved offline, and go in a part with no file name', async () => {
    const { laptop, sandbox, record, attach, sync, outbox } = await story('qaction');
    const indexValues = [{ name: 'InspectedOn', value: '2026-04-02' }];
    await attach('photo.jpg', record, { title: 'North "dock"', indexValues });
    await laptop.restart();
    expect((await outbox())[1].fields.map(({ mine }) => mine)).toEqual([
      'North "dock"',
      '2026-04-02',
    ]);
    // The sandbox refuses a `document` part that has a file name.
    expect(await sync()).toMatchObject({ upToDate: true });
    expect(sandbox.files.list()[0].details.indexValues).toMatchObject([
      { name: 'title', value: 'North "dock"' },
      { ...indexValues[0], type: 'DATE' },
      { name: 'RelatedTo' },
    ]);
  });

  test('filing that cannot be sent is refused on attaching', async () => {
    const { record, attach, outbox } = await story('qaction', { documentTitleField: 'none' });
    const indexed = (...pairs: string[][]) => ({
      indexValues: pairs.map(([name, value]) => ({ name, value })),
    });
    for (const [filing, cause] of [
      [{ title: 'Dock' }, 'no title'],
      [{ event: 'Shred' }, 'Choose from: Send for review'],
      [indexed(['', 'Mei']), 'Name the index field'],
      [indexed(['Inspector', ' ']), 'needs a value'],
      [indexed(['RelatedTo', 'x']), 'Satchel fills'],
      [indexed(['Inspector', 'a'], ['Inspector', 'b']), 'twice'],
    ] as const) {
      await expect(attach('photo.jpg', record, filing)).rejects.toThrow(cause);
    }
    expect(await outbox()).toHaveLength(1);
  });

  test('a file as version 0.1.0 saved it is sent as it was', async () => {
    const { sandbox, connector, first } = await connected({ types: 'EntityCustomer' });
    const collection = await first();
    const [place] = collection.documents.filing.places;
    const file = attachmentSchema.parse({ name: 'a.txt', size: 2, place, uploadedAs: null });
    const owner = { collection, record: { id: 'o-1', values: {} } };
    await connector.documents.upload(owner, file, new Blob(['hi']));
    expect(sandbox.files.list()).toMatchObject([{ name: 'a.txt', details: { indexValues: [] } }]);
  });

  test('a document that is listed by its title is known to a copy of the profile', async () => {
    const { laptop, sandbox, record, attach, sync, uploads } = await story('qaction');
    sandbox.intercept({ path: '/document/query' }, async (_request, proceed) => {
      const page = await (await proceed()).json();
      return Response.json({ ...page, data: page.data.map((row) => ({ ...row, name: null })) });
    });
    await sync();
    for (const name of ['a.jpg', 'b.jpg']) await attach(name, record, { title: 'North dock' });
    const copy = await copyOf(laptop);
    expect(await sync()).toMatchObject({ upToDate: true });
    await copy.sync();
    expect(uploads()).toHaveLength(2);
  });

  describe('an event after an upload', () => {
    async function withEvent(settings = {}) {
      const it = await story('qaction', settings);
      const { entryId: id } = await it.attach('photo.jpg', it.record, { event: 'Send for review' });
      const fired = () => it.sandbox.requests.filter(({ path }) => path.includes('fire-event'));
      return { ...it, id, fired };
    }

    test.each(['object', 'id', 'empty'] as const)(
      'names the document (reply: %s)',
      async (reply) => {
        const { laptop, sandbox, record, attach, sync, fired, documents } = await withEvent();
        sandbox.behaviour.uploadReply = reply;
        await attach('photo.jpg', record, { event: 'Send for review' });
        expect(await sync()).toMatchObject({ upToDate: true });
        await sync();
        const about = { name: 'RelatedTo', value: (await laptop.api.getRecord(record)).id };
        expect(fired().map(({ body }) => body)).toEqual(
          sandbox.files.list().map(({ id }) => [{ name: 'documentId', value: id }, about]),
        );
        expect(await documents()).toMatchObject([{ where: 'remote' }, { where: 'remote' }]);
      },
    );

    test.each(['store-then-drop', 'store-then-502'] as const)(
      'is repeated only when asked, and alone, after %s',
      async (fault) => {
        const { laptop, sandbox, id, sync, outbox, fired, uploads, documents } = await withEvent();
        sandbox.fault(fault, { path: /fire-event/, times: 1 });
        await sync();
        await laptop.restart();
        await sync();
        expect(await outbox()).toMatchObject([
          {
            state: 'unknown',
            needsUser: true,
            summary: expect.stringMatching(/^Fire “Send for review”/),
          },
        ]);
        expect(await documents()).toHaveLength(1);
        expect(fired()).toHaveLength(1);
        await laptop.api.retryEntry({ id });
        await sync();
        expect([fired().length, uploads().length, await outbox()]).toEqual([2, 1, []]);
      },
    );

    test('is still fired when the user says that a lost upload arrived', async () => {
      const { laptop, sandbox, id, sync, fired, uploads } = await withEvent();
      sandbox.intercept({ path: '/document', times: 1 }, loseReply);
      await sync();
      await sync();
      expect(fired()).toEqual([]);
      await laptop.api.confirmArrived({ id, candidateId: null });
      expect(await sync()).toMatchObject({ upToDate: true });
      expect([fired().length, uploads().length]).toEqual([1, 1]);
    });

    test('is asked about when a copy of the profile sent the file', async () => {
      const { laptop, sandbox, record, attach, sync, outbox } = await story('qaction');
      await sync();
      const { entryId: id } = await attach('photo.jpg', record, { event: 'Send for review' });
      const copy = await copyOf(laptop);
      sandbox.fault('refuse-400', { path: /fire-event/, times: 1 });
      await copy.sync();
      await sync();
      await laptop.api.confirmArrived({ id, candidateId: null });
      await sync();
      expect(await outbox()).toMatchObject([
        { needsUser: true, error: expect.stringContaining('whether “Send for review” was fired') },
      ]);
      expect(sandbox.inbox.list()).toEqual([]);
      await laptop.api.retryEntry({ id });
      expect(await sync()).toMatchObject({ upToDate: true });
      expect([sandbox.inbox.list().length, sandbox.files.list().length]).toEqual([1, 1]);
    });

    test('is not followed by a second upload when it is refused and retried', async () => {
      const { laptop, sandbox, id, sync, outbox, uploads } = await withEvent();
      sandbox.fault('refuse-400', { path: /fire-event/, times: 1 });
      await sync();
      expect(await outbox()).toMatchObject([{ state: 'rejected' }]);
      await laptop.api.retryEntry({ id });
      expect(await sync()).toMatchObject({ upToDate: true });
      expect([sandbox.inbox.list().length, uploads().length]).toEqual([1, 1]);
    });

    test("is kept, with the cause, when the document's id cannot be learned", async () => {
      const { sandbox, sync, outbox, fired } = await withEvent({ documentField: '' });
      sandbox.behaviour.uploadReply = 'empty';
      await sync();
      expect(await outbox()).toMatchObject([
        { state: 'rejected', error: expect.stringContaining('was not fired') },
      ]);
      expect(fired()).toEqual([]);
    });
  });

  test('without an index field the form says so, and a missing filing value is refused', async () => {
    const untied = await story('qaction', { documentField: '' });
    expect((await untied.attach()).warnings).toEqual([
      expect.stringContaining('no link to this record'),
    ]);

    const { attach, sync, outbox } = await story('qaction', {
      documentField: 'EntityCustomer.CustomerNumber=CustomerNumber',
    });
    await attach();
    await sync();
    expect(await outbox()).toMatchObject([
      { state: 'rejected', error: expect.stringContaining('Customer number') },
    ]);
  });

  test("a remote name is made plain, and another record's documents are left out", async () => {
    const { laptop, sandbox, record, sync, documents } = await story('qaction');
    await sync();
    const { id } = await laptop.api.getRecord(record);
    const row = (name: string, value: string) => ({
      id: name,
      name,
      indexValues: [{ name: 'RelatedTo', value }],
    });
    sandbox.intercept({ path: '/document/query' }, () =>
      Response.json([row('../../plan\r\n.pdf', id), row('theirs.pdf', 'other')]),
    );
    await laptop.api.refreshDocuments(record);
    expect(await documents()).toMatchObject([{ name: 'plan__.pdf' }]);
  });
});

test('a discarded file can be restored for 30 days, and is then removed', async () => {
  const { laptop, clock, sandbox, attach, sync, onDisk } = await story('kizen');
  const entries = [await attach('one.jpg'), await attach('two.jpg')];
  for (const { entryId } of entries) await laptop.api.discardEntry({ id: entryId });
  clock.time += 29 * DAY;
  await sync();
  await laptop.api.restoreEntry({ id: entries[0].entryId });
  await sync();
  expect(sandbox.files.list()).toMatchObject([{ name: 'one.jpg' }]);
  expect(onDisk('unsent')).toHaveLength(1);
  clock.time += 2 * DAY;
  await sync();
  expect(onDisk('unsent')).toEqual([]);
});

test('a damaged copy is never uploaded', async () => {
  const { attach, sync, outbox, onDisk, uploads } = await story('kizen');
  await attach();
  truncateSync(onDisk('unsent')[0], 1000);
  await sync();
  expect(await outbox()).toMatchObject([
    { state: 'rejected', error: expect.stringContaining('damaged') },
  ]);
  expect(uploads()).toEqual([]);
});

test('the export of unsent work has the files beside it', async () => {
  const { laptop, folder, attach } = await story('kizen');
  await attach();
  await laptop.api.saveUnsent({ path: join(folder, 'work.json') });
  const { file } = JSON.parse(readFileSync(join(folder, 'work.json'), 'utf8')).unsent[1];
  expect(file).toEqual({
    name: 'photo.jpg',
    size: PHOTO.length,
    place: 'Agreements',
    copy: 'work files/2 photo.jpg',
  });
  expect(readFileSync(join(folder, file.copy))).toEqual(PHOTO);
});

describe('a kept document', () => {
  async function keeping() {
    const told = await story('kizen');
    const { api } = told.laptop;
    await told.attach();
    await told.sync();
    await api.refreshDocuments(told.record);
    const { id } = await api.getRecord(told.record);
    const kept = { ...told.record, id, documentId: (await told.documents())[0].id };
    await api.keepDocument(kept);
    expect(told.onDisk('kept')).toHaveLength(1);
    return { ...told, api, kept };
  }

  test.each(['archived', 'unmirrored', 'filtered out'])(
    'goes when its record is %s',
    async (way) => {
      const { api, sandbox, kept, onDisk } = await keeping();
      const { connectionId, collectionId } = kept;
      if (way === 'unmirrored')
        await api.updateConnection({ connectionId, excluded: [collectionId] });
      else {
        const value = { [collectionId]: 'name = "Other"' };
        if (way === 'archived') sandbox.records.archive('companies', kept.id);
        else await api.setSetting({ key: 'mirrorFilters', connectionId, value });
        await api.sync({ full: true });
      }
      expect(onDisk('kept')).toEqual([]);
      await expect(api.stopKeepingDocument(kept)).resolves.toBeUndefined();
    },
  );

  test('stays while a lost mirror is pulled again', async () => {
    const { laptop, sandbox, sync, documents } = await keeping();
    await laptop.restart(() => rmSync(join(laptop.dir, 'mirror.db')));
    const mend = sandbox.fault('server-error');
    await sync();
    mend();
    await laptop.api.sync();
    expect(await documents()).toMatchObject([{ where: 'kept' }]);
  });
});
