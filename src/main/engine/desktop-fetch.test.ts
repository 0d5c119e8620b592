import { expect, test } from 'vitest';
import { desktopFetch } from './desktop-fetch.ts';

test('a form with a file is handed over in one piece, under its own content type', async () => {
  const form = new FormData();
  form.append('file', new Blob(['first ', 'second']), 'photo.jpg');
  let given: RequestInit = {};
  await desktopFetch((_input, init) => {
    given = init;
    return Promise.resolve(new Response());
  })('http://127.0.0.1/', { method: 'POST', body: form });
  expect(given.body).toBeInstanceOf(ArrayBuffer);
  const received = await new Response(given.body, { headers: given.headers }).formData();
  expect(await new Response(received.get('file')).text()).toBe('first second');
});
