import { expect, test, vi } from 'vitest';
import { HOUR } from '../../domain/clock.ts';
import { COMMON_SETTINGS } from '../../domain/settings/registry.ts';
import { resolve } from '../../domain/settings/resolve.ts';
import { manualClock } from '../../testing/clocks.ts';
import { followUpdateFeed } from './schedule.ts';

const FEED = 'https://updates.example/satchel';

function following(fetchUpdate = vi.fn(async () => '2.0.0')) {
  const [clock, notify] = [manualClock(), vi.fn()];
  let layers = {};
  const call = async () => ({
    ok: true,
    value: COMMON_SETTINGS.map((each) => ({ ...each, ...resolve(each, layers) })),
  });
  const hear = followUpdateFeed({ call }, fetchUpdate, notify, clock);
  async function change(next) {
    layers = next;
    hear({ type: 'changed', topics: ['settings'] });
    await clock.advance(0);
  }
  return { clock, notify, fetchUpdate, change };
}

test.each([
  ['no feed', {}],
  ['a feed that is not https', { system: { updateFeed: 'http://updates.example' } }],
  ['a feed that the user set', { personal: { updateFeed: FEED }, workspace: { updateFeed: FEED } }],
  ['"Work offline"', { system: { updateFeed: FEED }, personal: { workOffline: true } }],
])('nothing is asked for with %s', async (_name, layers) => {
  const { clock, fetchUpdate, change } = following();
  await change(layers);
  await clock.advance(24 * HOUR);
  expect(fetchUpdate).not.toHaveBeenCalled();
});

test('a feed is read every six hours until it is removed, and a version is announced once', async () => {
  const { clock, fetchUpdate, notify, change } = following();
  await change({ system: { updateFeed: FEED } });
  await change({ system: { updateFeed: FEED, theme: 'dark' } });
  await clock.advance(6 * HOUR);
  await change({});
  await clock.advance(6 * HOUR);
  expect(fetchUpdate.mock.calls).toEqual([[FEED], [FEED]]);
  expect(notify.mock.calls).toMatchObject([[{ title: 'Satchel 2.0.0 is ready' }]]);
});

test('a feed that cannot be reached is tried again sooner, without troubling the user', async () => {
  vi.spyOn(console, 'error').mockImplementationOnce(() => undefined);
  const { clock, fetchUpdate, notify, change } = following(
    vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue(null),
  );
  await change({ system: { updateFeed: FEED } });
  await clock.advance(HOUR / 2);
  expect(fetchUpdate).toHaveBeenCalledTimes(2);
  expect(notify).not.toHaveBeenCalled();
});
