import { expect, test } from 'vitest';
import { readSettings, VENDOR_URL } from './settings.ts';
import { connected } from './testing/connected.ts';

test("the vendor's token host is the default only for the vendor's API", () => {
  expect(readSettings({ url: `${VENDOR_URL}/`, settings: {} })).toMatchObject({
    tokenUrl: 'https://teambridge.us.auth0.com/oauth/token',
    requestsPerMinute: 120,
  });
  for (const url of ['http://127.0.0.1:4000', `${VENDOR_URL}.example`]) {
    expect(() => readSettings({ url, settings: {} })).toThrow(/also give its token address/);
  }
});

test.each([
  ['requestsPerMinute', '721'],
  ['requestsPerMinute', '0'],
  ['requestsPerMinute', '1.5'],
  ['accountId', 'acme'],
  ['tokenUrl', 'http://tokens.example/oauth/token'],
])('%s=%s is refused by name', (key, value) => {
  expect(() => readSettings({ url: VENDOR_URL, settings: { [key]: value } })).toThrow(key);
});

test('the token is kept across connectors, and renewed a minute early', async () => {
  const { sandbox, connect, time } = await connected();
  const memory = new Map();
  sandbox.requests.length = 0;
  const tokensAfter = async (seconds: number) => {
    time.now += seconds * 1000;
    await connect({}, memory).check();
    return sandbox.requests.filter(({ path }) => path === '/oauth/token').length;
  };
  expect([await tokensAfter(0), await tokensAfter(3539), await tokensAfter(2)]).toEqual([1, 1, 2]);
  expect(sandbox.requests.filter(({ status }) => status !== 200)).toEqual([]);
});

test.each([400, 401, 403])(
  'a %i from the token host blames the credentials and quotes nothing',
  async (status) => {
    const { sandbox, connect, answer } = await connected();
    answer('/oauth/token', { error: sandbox.secrets.clientSecret }, status);
    await expect(connect().check()).rejects.toMatchObject({
      code: 'unauthorized',
      message: expect.not.stringContaining(sandbox.secrets.clientSecret),
    });
  },
);

test.each([1, 30])('no minute holds more than a share of %i, across connectors', async (share) => {
  const { sandbox, connect, time } = await connected();
  const memory = new Map();
  const times: number[] = [];
  sandbox.intercept({ path: /^\/v1/ }, () => void times.push(time.now));
  for (let n = 0; n < share + 10; n++)
    await connect({ requestsPerMinute: String(share), user: '' }, memory).check();
  const inMinuteFrom = (start: number) =>
    times.filter((at) => at >= start && at < start + 60_000).length;
  expect(Math.max(...times.map(inMinuteFrom))).toBeLessThanOrEqual(share);
  expect(inMinuteFrom(times[0])).toBeGreaterThanOrEqual(share - 1);
});

test('settings name the account and the user', async () => {
  const { sandbox, connect } = await connected();
  sandbox.behaviour.needsAccountId = true;
  const { accountId } = sandbox;
  await expect(connect().check()).rejects.toMatchObject({ code: 'forbidden' });
  expect(await connect({ accountId }).check()).toMatchObject({
    id: accountId,
    user: { id: sandbox.me.id, name: 'Mira Holt' },
  });
  await expect(connect({ accountId, user: 'nobody' }).check()).rejects.toThrow(
    /no Teambridge user called "nobody"/,
  );
});
