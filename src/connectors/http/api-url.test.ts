import { expect, it } from 'vitest';
import { checkApiUrl } from './api-url.ts';

it.each([
  [' HTTPS://Example.com:443/api/ ', 'https://example.com/api'],
  ['https://example.com/', 'https://example.com'],
  ['http://localhost:8080/api', 'http://localhost:8080/api'],
  ['http://127.0.0.1:8080', 'http://127.0.0.1:8080'],
  ['http://[::1]:8080', 'http://[::1]:8080'],
])('accepts %s', (url, normalised) => {
  expect(checkApiUrl(url)).toBe(normalised);
});

it.each([
  ['', 'Enter the API address'],
  ['example.com/api', 'must start with https://'],
  ['file:///data', 'must start with https://'],
  ['https://', 'not a valid web address'],
  ['http://example.com', 'unencrypted'],
  ['http://127.0.0.1.example.com', 'unencrypted'],
  ['https://dana:hunter2@example.com', 'user name and password'],
  ['https://example.com/api?key=hunter2', 'Remove the part'],
])('refuses "%s" without quoting it', (url, reason) => {
  expect(() => checkApiUrl(url)).toThrow(reason);
  expect(() => checkApiUrl(url)).not.toThrow('hunter2');
});
