import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { secretsName } from '../features/connections/credentials.ts';
import { openEngine } from './engine.ts';
import { skippingClock } from '../../testing/clocks.ts';
import { scratchFolder } from '../../testing/folders.ts';
import { memoryKeychain } from '../../testing/keychains.ts';
import { openProfile } from './profile.ts';

const FIXTURES = join(import.meta.dirname, '../../../fixtures/profiles');

const fetch = vi.fn(() => Promise.reject(new Error('A fixture must open with no network.')));
afterEach(() => expect(fetch).not.toHaveBeenCalled());

async function openCopy(version: string) {
  const dir = scratchFolder();
  cpSync(join(FIXTURES, version), dir, { recursive: true });
  const keychain = memoryKeychain();
  const profile = await openProfile(dir, { keychain, passphrase: 'a fixture holds no secrets' });
  const engine = openEngine({ ...profile, host: { fetch, keychain, clock: skippingClock() } });
  onTestFinished(() => engine.close());
  const { pinned } = await engine.api.listBookmarks();
  return { api: engine.api, vault: profile.vault, pinned, mill: pinned[0] };
}

describe.each(readdirSync(FIXTURES))('a profile written by Satchel %s', (version) => {
  test('has its connections, credentials, records and history', async () => {
    const { api, vault, mill } = await openCopy(version);
    const connections = await api.listConnections();
    expect(connections.map(({ name, platform }) => [name, platform])).toEqual([
      ['crm', 'kizen'],
      ['teambridge', 'teambridge'],
      ['comind', 'comind'],
      ['qaction', 'qaction'],
    ]);
    for (const { id } of connections) expect(await vault.get(secretsName(id))).toMatch(/^\{".+\}$/);

    const found = [];
    for (const text of ['pine', 'depot', 'vpn', 'birch', 'zoe']) {
      found.push(...(await api.search({ text })).map(({ title }) => title));
    }
    expect(found).toEqual([
      'Pine Mill',
      'North Depot',
      'VPN drops',
      'Birch Dairy',
      'Café Zoë 東京',
    ]);
    expect((await api.getTimeline(mill)).past).toContainEqual(
      expect.objectContaining({ title: 'Phone Call', note: 'Asked for prices' }),
    );
    expect((await api.listOutboxHistory()).map(({ summary }) => summary).sort()).toEqual([
      'Create Birch Dairy',
      'Create North Depot',
      'Create Oak Forge',
    ]);
  });

  test('has its view, setting, pack, pin and unfinished report', async () => {
    const { api, pinned, mill } = await openCopy(version);
    expect((await api.listSavedQueries()).filter(({ isFromPack }) => !isFromPack)).toMatchObject([
      { name: 'Mills', view: { collectionId: mill.collectionId, text: 'mill' }, problem: null },
    ]);
    expect(await api.getSettings()).toMatchObject({ reminderLeadMinutes: 45 });
    expect(await api.getPack(mill)).toMatchObject({ alias: 'field-sales', problems: [] });
    expect(pinned).toMatchObject([{ title: 'Pine Mill' }]);
    const drafts = await api.listDrafts();
    expect(drafts).toMatchObject([{ note: 'Half written', links: [{ id: mill.id }] }]);
    expect(Object.values(drafts[0].entered)).toMatchObject([[{ label: 'No Change' }]]);
  });

  test('has all its unsent work, in order', async () => {
    const { api, mill } = await openCopy(version);
    expect(await api.listOutbox()).toMatchObject([
      {
        state: 'conflict',
        summary: 'Edit Oak Forge',
        fields: [{ field: { name: 'city' }, base: 'Ely', mine: 'Elko', theirs: 'Sparks' }],
      },
      {
        state: 'rejected',
        error: 'Kizen refused this. Closed that day.',
        event: { note: 'Refused' },
      },
      { state: 'held', summary: 'Log Site Visit · Pine Mill', event: { note: 'Met the buyer' } },
      { state: 'unknown', op: 'create', event: { note: 'Reply lost' } },
      { state: 'pending', summary: 'Create Café Zoë 東京' },
      {
        state: 'pending',
        waitingFor: 'Create Café Zoë 東京',
        event: {
          note: 'First visit',
          at: '2027-01-14T16:00:00.000Z',
          links: [{ label: 'Café Zoë 東京' }],
        },
      },
      {
        state: 'pending',
        op: 'update',
        fields: [{ field: { name: 'seats' }, base: 40, mine: 55 }],
      },
      { state: 'pending', op: 'delete', event: { note: 'Called off' } },
      { state: 'pending', summary: 'Attach plan.pdf to Pine Mill' },
      { state: 'pending', summary: 'Comment · VPN drops', event: { note: 'Router replaced' } },
    ]);

    const { documents } = await api.getDocuments(mill);
    expect(documents).toMatchObject([{ name: 'plan.pdf', where: 'unsent' }]);
    const path = join(scratchFolder(), 'copy.pdf');
    await api.saveDocument({ ...mill, documentId: documents[0].id, path });
    expect(readFileSync(path, 'hex')).toBe('255044462d00ff0d0a80');
  });
});
