import { onTestFinished } from 'vitest';
import { startKizenSandbox } from '../index.ts';

export const NOW = Date.parse('2026-05-06T15:00:00Z');

/** A sandbox that stops with the test, and a way to call it over HTTP. */
export async function open(options = {}) {
  const sandbox = await startKizenSandbox({ size: 12, now: () => NOW, ...options });
  onTestFinished(sandbox.stop);
  const headers = {
    'X-API-KEY': sandbox.secrets.apiKey,
    'X-USER-ID': sandbox.secrets.userId,
    'X-BUSINESS-ID': sandbox.secrets.businessId,
  };
  const call = async (method, path, body?) => {
    const response = await fetch(sandbox.url + path, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    const json = response.headers.get('content-type')?.includes('json');
    return { status: response.status, body: await (json ? response.json() : response.text()) };
  };
  const get = async (path) => (await call('GET', path)).body;
  const field = async (object, name) =>
    (await get(`/custom-objects/${object}/fields`)).find((each) => each.name === name);
  return { sandbox, headers, call, get, field };
}

export function valuesOf(record) {
  return Object.fromEntries(Object.values(record.fields).map(({ name, value }) => [name, value]));
}

export function updatedSince(value) {
  const filter = {
    type: 'fields',
    subtype: 'non_custom',
    field: 'updated',
    condition: '>=',
    value,
  };
  return { query: [{ filters: [filter] }] };
}
