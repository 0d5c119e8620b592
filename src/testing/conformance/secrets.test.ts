import { expect, test } from 'vitest';
import { engineHandlers } from '../../engine/api.ts';
import { connected, PLATFORMS } from './connected.ts';
import { readHandlers } from '../../engine/profile/read-api.ts';

const READS = Object.keys(engineHandlers).filter(
  (name) => name in readHandlers || /^(get|list)[A-Z]/.test(name),
);

test.each(PLATFORMS)('on %s, no read gives away a secret', async (_name, adapter) => {
  const story = await connected(adapter, { size: 5 });
  const { laptop, server, connectionId } = story;
  const sent = new Set<string>();
  server.intercept({ when: ({ headers }) => !sent.add(headers.authorization ?? '') }, () => 'drop');
  const id = story.add('record', 'Pine Mill');
  await story.sync();
  await story.schedule('Bring samples', id);
  // An error that quotes the request's credentials is stored, and read back in the status.
  server.intercept({}, ({ headers }) =>
    Response.json({ detail: Object.values(headers).join(' ') }, { status: 400 }),
  );
  expect(await story.sync()).toMatchObject({ upToDate: false });
  const hidden = [laptop.databaseKey, ...Object.values(server.connection.secrets)];
  const webhook = await laptop.api.getWebhook({ connectionId });
  if (webhook) hidden.push((await laptop.api.revealWebhookAddress({ connectionId })).slice(-43));
  if (webhook?.isSigned) {
    hidden.push('a signing secret');
    await laptop.api.setSetting({
      key: 'secrets.webhookSigning',
      connectionId,
      value: hidden.at(-1),
    });
  }
  hidden.push(...[...sent].filter(Boolean).map((header) => header.replace(/^\w+ /, '')));

  const view = await story.addressOf('record');
  const ref = `it/${server.record.collection}`;
  const report = { view, groupBy: [{ field: await story.idOf('record', server.record.label) }] };
  const anyInput = {
    ...{ ...view, id, view, report, ref, text: 'Pine', where: '', key: 'syncIntervalMinutes' },
    ...{ from: '2027-02-01', days: 7, perDay: 5, due: '2027-02-01T10:00' },
    condition: { kind: 'all', of: [] },
  };
  const own: Record<string, object> = {
    resolveRecordRef: { ref: `${ref}/${id}` },
    getSetting: { connectionId, key: webhook?.isSigned ? 'secrets.webhookSigning' : 'historyDays' },
  };
  for (const name of READS) {
    const replies = [
      await laptop.engine.call(name, undefined),
      await laptop.engine.call(name, own[name] ?? anyInput),
    ];
    expect
      .soft(
        replies.some(({ ok }) => ok),
        `${name}: ${JSON.stringify(replies).slice(0, 500)}`,
      )
      .toBe(true);
    // Cloned, as on the way to the window.
    const text = JSON.stringify(structuredClone(replies));
    expect
      .soft(
        hidden.filter((secret) => text.includes(secret)),
        name,
      )
      .toEqual([]);
  }
});
